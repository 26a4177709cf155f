import { type Endpoint, type Remote, wrap } from 'comlink';
import { BackendError, messageOf } from '../errors.js';
import { posted, received } from './posting.js';
import { isShort, type runPosted, runTask, type Tasks } from './tasks.js';

/** A thread that exposes `runPosted`. */
interface WorkerHandle {
  readonly endpoint: Endpoint;
  terminate(): unknown;
}

export interface Threads {
  spawnWorker(onError: (message: string) => void): WorkerHandle;
  /** Runs `work` once pending events are through. With it, this thread does the jobs until a worker is up. */
  defer?(work: () => void): void;
}

/** Workers that nobody asked for start once this thread has run tours for this long. */
const MILLISECONDS_ALONE = 30;

interface Job {
  readonly name: keyof Tasks;
  readonly args: unknown[];
  resolve(value: unknown): void;
  reject(error: Error): void;
}

interface Member {
  readonly handle: WorkerHandle;
  readonly remote: Remote<typeof runPosted>;
  readonly jobs: Set<Job>;
  up: boolean;
}

/** Runs tasks on worker threads, first come first served. It serves Node and browsers alike. */
export class WorkerPool {
  private readonly members: Member[] = [];
  private readonly waiting: Job[] = [];
  private failure: BackendError | null = null;
  private starting?: Promise<unknown>;
  private busyHere = false;
  private millisecondsAlone = 0;

  constructor(
    private readonly platform: Threads,
    readonly threads: number,
  ) {}

  /** The workers that are up. */
  get running(): number {
    return this.members.reduce((count, { up }) => count + Number(up), 0);
  }

  /** Starts the workers, if they are not started. A failure shows in `ready` and in every job. */
  start(): void {
    this.starting ??= this.spawnAll().catch(() => {});
  }

  async ready(): Promise<void> {
    this.start();
    await this.starting;
    if (this.failure) throw this.failure;
  }

  run<Name extends keyof Tasks>(
    name: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<ReturnType<Tasks[Name]>> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.waiting.push({ name, args, resolve, reject });
      this.handOut();
    });
  }

  async close(): Promise<void> {
    this.fail('the solver is closed');
    await Promise.all(this.members.map(({ handle }) => handle.terminate()));
  }

  private async spawnAll(): Promise<void> {
    const onError = (message: string): void =>
      this.fail(`a CPU worker failed (${message}); try fewer threads`);
    const greetings: Promise<boolean>[] = [];
    try {
      while (this.members.length < this.threads && !this.failure) {
        const handle = this.platform.spawnWorker(onError);
        const member = {
          handle,
          remote: wrap<typeof runPosted>(handle.endpoint),
          jobs: new Set<Job>(),
          up: false,
        };
        this.members.push(member);
        const greeting = new Promise((resolve, reject) =>
          this.give(member, { name: 'ready', args: [], resolve, reject }),
        );
        greetings.push(
          greeting.then(
            () => (member.up = true),
            () => false,
          ),
        );
        // Each takes this thread some milliseconds, so the first are put to work while the rest start.
        if (this.platform.defer && this.members.length % 2 === 0)
          await new Promise<void>((resolve) => this.platform.defer?.(resolve));
      }
    } catch (error) {
      // `close` then ends the workers that did start.
      onError(messageOf(error));
    }
    await Promise.all(greetings);
  }

  /** A worker gets its next job early, so that it never waits for this thread, unless its present one may be long. */
  private handOut(): void {
    const hasRoom = ({ jobs }: Member): boolean =>
      jobs.size === 1 && [...jobs].every(({ name, args }) => isShort(name, args));
    while (this.waiting.length > 0) {
      const member = this.members.find(({ jobs }) => jobs.size === 0) ?? this.members.find(hasRoom);
      if (!member) break;
      this.give(member, this.waiting.shift() as Job);
    }
    if (this.waiting.length === 0 || this.busyHere || this.running > 0) return;
    if (!this.platform.defer) this.start();
    this.busyHere = this.platform.defer !== undefined;
    this.platform.defer?.(() => this.runHere());
  }

  private runHere(): void {
    this.busyHere = false;
    const job = this.running === 0 ? this.waiting.shift() : undefined;
    if (!job) return;
    if (job.name === 'runTours' && this.millisecondsAlone > MILLISECONDS_ALONE) this.start();
    const began = performance.now();
    try {
      job.resolve(runTask(job.name, job.args));
    } catch (error) {
      job.reject(new BackendError(`a CPU job failed (${messageOf(error)})`, { cause: error }));
    }
    if (job.name !== 'conclude') this.millisecondsAlone += performance.now() - began;
    this.handOut();
  }

  private give({ remote, jobs }: Member, job: Job): void {
    jobs.add(job);
    remote(job.name, posted(job.args))
      .then(received)
      .then(job.resolve, (error) =>
        job.reject(new BackendError(`a CPU worker failed (${messageOf(error)})`, { cause: error })),
      )
      .finally(() => {
        jobs.delete(job);
        this.handOut();
      });
  }

  private fail(message: string): void {
    this.failure ??= new BackendError(message);
    for (const job of [...this.waiting.splice(0), ...this.members.flatMap(({ jobs }) => [...jobs])]) {
      job.reject(this.failure);
    }
  }
}

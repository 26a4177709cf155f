import { setTimeout as sleep } from 'node:timers/promises';
import { type JobType, Queue, type Job as QueuedJob } from 'bullmq';
import { BackendError } from '../../errors.js';
import { schemaChecked } from '../check.js';
import { Damage, orDamage } from '../damage.js';
import { type JobEvents, type Outcome, type Runner, record, searchOf } from '../job.js';
import type { Slot } from '../log.js';
import type { Job } from '../plan.js';
import { spellRange } from '../range.js';
import type { Store } from '../store.js';
import { Attendance } from './attendance.js';
import { type Connection, connect, type QueueOptions } from './connection.js';
import {
  JOB_FORMAT,
  jobSchema,
  POINTS_JOB_FORMAT,
  QUEUE_NAME,
  QUEUE_SETTINGS,
  replySchema,
} from './messages.js';

const POLL_MS = 100;
/** How often the queue is checked for jobs that it lacks. Listing all of it is too slow for every poll. */
const TOP_UP_MS = 2000;
/** Enough to keep a large cluster busy, while the starting packings of later passes fit in Redis's memory. */
const MAX_QUEUED = 2000;
const ATTEMPTS = 3;
const JOB_OPTIONS = { attempts: ATTEMPTS, backoff: { type: 'exponential', delay: 1000 } };
const ALL_STATES: JobType[] = ['waiting', 'active', 'delayed', 'completed', 'failed'];

/** The jobs of one pass that have yet to arrive, by their id in the queue. */
interface Pass {
  pending: Map<string, Job>;
  /** How often the result of each job has been refused. */
  refusals: Map<string, number>;
  abandoned: Job[];
  events: JobEvents;
}

/**
 * Hands jobs to workers and stores what comes back. It keeps no state of its own: a job's id follows from the
 * folder, and a result stays in Redis until it is on disk, so a coordinator can be killed and started again.
 */
export class Coordinator {
  private readonly queue: Queue<unknown, unknown>;
  private readonly attendance: Attendance;

  private constructor(
    private readonly connection: Connection,
    private readonly store: Store,
    private readonly options: QueueOptions,
  ) {
    this.queue = new Queue(QUEUE_NAME, { connection: connection.client, ...QUEUE_SETTINGS });
    this.attendance = new Attendance(this.queue, connection.client, options);
    // Whatever fails also rejects the call that it belongs to.
    this.queue.on('error', () => {});
  }

  static async open(store: Store, options: QueueOptions): Promise<Coordinator> {
    return new Coordinator(await connect(options), store, options);
  }

  readonly run: Runner = async (jobs, events, signal) => {
    const pending = new Map(jobs.map((job) => [this.idOf(job), job]));
    const pass: Pass = { pending, refusals: new Map(), abandoned: [], events };
    await this.connection.guard(this.supervise(pass, signal));
    if (pass.abandoned.length === 0) return;
    const range = spellRange([...new Set(pass.abandoned.map((job) => job.n))].sort((a, b) => a - b));
    throw new BackendError(`no worker could finish n = ${range}; check the workers, then run again`);
  };

  close(): void {
    this.connection.close();
  }

  private async supervise(pass: Pass, signal: AbortSignal): Promise<void> {
    // What an earlier run left gets a new start, with this run's budget.
    await this.withdraw(pass);
    let nextTopUp = 0;
    while (pass.pending.size > 0 && !signal.aborted) {
      for await (const queued of this.ownJobs('completed')) await this.collect(queued, pass);
      for await (const queued of this.ownJobs('failed')) {
        this.abandon(queued, queued.failedReason, pass);
        await queued.remove();
      }
      if (performance.now() >= nextTopUp) {
        await this.topUp(pass);
        if (pass.pending.size > 0) await this.attendance.look();
        nextTopUp = performance.now() + TOP_UP_MS;
      }
      await sleep(POLL_MS);
    }
    await this.withdraw(pass);
  }

  /** Takes back the pending jobs that no worker is running or has finished. */
  private async withdraw({ pending }: Pass): Promise<void> {
    const idle = await this.queue.getRanges(['waiting', 'delayed', 'failed'], 0, -1, true);
    await Promise.all(idle.filter((id) => pending.has(id)).map((id) => this.queue.remove(id)));
  }

  /** Takes in any result for this folder, even one that an earlier run with another range asked for. */
  private async collect(queued: QueuedJob, pass: Pass): Promise<void> {
    const id = String(queued.id);
    const job = pass.pending.get(id);
    this.attendance.noteWork();
    const outcome = await orDamage(() => this.keep(queued, job));
    await queued.remove();
    if (!job) return;
    if (outcome instanceof Damage) {
      const refusals = (pass.refusals.get(id) ?? 0) + 1;
      pass.refusals.set(id, refusals);
      this.options.notify(`refused a result for n = ${job.n} (${outcome.message})`);
      if (refusals === ATTEMPTS) this.abandon(queued, `${ATTEMPTS} results were refused`, pass);
    } else {
      if (outcome.entry.complete) pass.pending.delete(id);
      pass.events.onOutcome(job, outcome);
    }
    if (pass.pending.has(id)) await this.enqueue(job);
  }

  private keep({ data, returnvalue, finishedOn }: QueuedJob, job: Job | undefined): Promise<Outcome> {
    const slot = job ?? schemaChecked(jobSchema, data).slot;
    // The time comes from the queue, so that a result collected twice makes the same log entry twice.
    return record(this.store, slot, schemaChecked(replySchema, returnvalue), new Date(finishedOn || 0));
  }

  private abandon({ id }: QueuedJob, reason: string, { pending, abandoned }: Pass): void {
    const job = pending.get(String(id));
    if (!job) return;
    this.options.notify(`gave up on n = ${job.n} (${reason})`);
    pending.delete(String(id));
    abandoned.push(job);
  }

  /** A job is missing because it is new, Redis has lost its data, or another coordinator has collected it. */
  private async topUp({ pending }: Pass): Promise<void> {
    // The settings live in Redis too, and go with the rest of its data.
    await this.connection.client.hset(this.queue.toKey('meta'), this.queue.metaValues);
    const present = new Set(await this.queue.getRanges(ALL_STATES, 0, -1));
    const missing = [...pending].slice(0, MAX_QUEUED).filter(([id]) => !present.has(id));
    if (missing.length === 0) return;
    const history = await this.store.history();
    for (const [id, job] of missing) {
      if (history.isDone(job)) pending.delete(id);
      else await this.enqueue(job);
    }
  }

  private async enqueue(job: Job): Promise<void> {
    const search = await searchOf(job, this.store);
    const data = jobSchema.parse({
      format: search.points ? POINTS_JOB_FORMAT : JOB_FORMAT,
      slot: job,
      search,
    });
    await this.queue.add('search', data, { ...JOB_OPTIONS, jobId: this.idOf(job) });
  }

  private async *ownJobs(state: JobType): AsyncGenerator<QueuedJob> {
    for (const id of await this.queue.getRanges([state], 0, -1, true)) {
      const queued = id.startsWith(`${this.store.id}.`) && (await this.queue.getJob(id));
      if (queued) yield queued;
    }
  }

  private idOf({ n, pass, part }: Slot): string {
    return [this.store.id, n, pass, part].join('.');
  }
}

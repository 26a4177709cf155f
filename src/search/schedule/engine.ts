import type { Frame } from '../../chain/frame.js';
import type { TourRunner } from '../../chain/runner.js';
import { measureSpeed } from '../../chain/speed.js';
import { cpuRunner } from '../../cpu/runner.js';
import type { Accelerator } from '../../gpu/accelerator.js';
import { mappingFor } from '../../gpu/mapping.js';
import { Mismatch } from '../../gpu/mismatch.js';
import type { Backend } from '../../run.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { counted, type Notify } from '../../words.js';
import type { Threads, WorkerPool } from '../../workers/pool.js';
import type { Budget } from './budget.js';
import type { AdapterSource, Gpus } from './gpus.js';
import { cpuPace, gpuPace, largestBatch, type Pace } from './pace.js';
import { openCheckedRunner } from './self-check.js';

/** What Node and browsers each hand in. */
export interface Platform extends Threads, AdapterSource {
  readonly cores: number;
}

/** Somewhere to run tours: the CPU's workers, or an adapter. */
export interface Processor {
  readonly backend: Backend;
  readonly adapter: string;
  readonly runner: TourRunner;
  readonly pace: Pace;
  /** Null for the CPU. */
  readonly gpu: Accelerator | null;
}

/** Compiling for a software adapter takes a second or two, which only a search this long can win back. */
const WORTH_A_TRIAL_SECONDS = 60;
/** One search for each so many threads, or this many on a GPU, fill the gaps that each other's start and finish leave. */
const [THREADS_PER_SEARCH, SEARCHES_ON_GPU, MOST_SEARCHES] = [4, 4, 8];

/** The one place that decides where chains run. */
export class Engine {
  /** Searches under way, which share the workers and the devices. */
  private searches = 0;

  constructor(
    readonly pool: WorkerPool,
    readonly gpus: Gpus,
  ) {}

  get backend(): Backend {
    return this.gpus.open.length > 0 ? 'gpu' : 'cpu';
  }

  get adapter(): string {
    return this.gpus.open.map(({ adapter }) => adapter.name).join(' + ') || this.cpuName;
  }

  get cpuName(): string {
    return `WebAssembly SIMD, ${counted(this.pool.threads, 'thread')}`;
  }

  /** A search's share of the jobs in the pool: enough that no worker waits for the host. */
  get jobs(): number {
    const { running } = this.pool;
    // Beside a GPU a better candidate comes every few milliseconds, and must not find a queue.
    const queued = this.gpus.hardware > 0 && running > 0 ? running >> 2 : Math.max(2, running >> 1);
    return Math.ceil((running + queued) / Math.max(1, this.searches));
  }

  /** How many searches of up to n circles are best run at once. */
  concurrency(n: number): number {
    if (n > MOST_CIRCLES.sharingMachine) return 1;
    const onGpu = Math.max(1, SEARCHES_ON_GPU * this.gpus.hardware);
    return Math.min(MOST_SEARCHES, Math.max(onGpu, Math.floor(this.pool.threads / THREADS_PER_SEARCH)));
  }

  /** Runs one search, perhaps beside others. */
  async host<Value>(search: () => Promise<Value>): Promise<Value> {
    const alone = this.searches++ === 0;
    try {
      await this.gpus.prepare(alone);
      return await search();
    } finally {
      this.searches--;
    }
  }

  /** Under `auto` with no hardware GPU, times a software adapter against the CPU where it could be the faster. */
  async considerSoftware(frame: Frame, seconds: number, notify: Notify): Promise<void> {
    const { n } = frame;
    if (this.searches > 1 || n > MOST_CIRCLES.inInvocation || seconds < WORTH_A_TRIAL_SECONDS) return;
    await this.gpus.tryOut(notify, async (software) => {
      await this.pool.ready();
      const speedOf = (runner: TourRunner, flights: number): Promise<number> =>
        measureSpeed(runner, { n, flights, mostTours: largestBatch(n) }).finally(() => runner.destroy());
      const cpuSpeed = await speedOf(cpuRunner(this.pool, frame), this.pool.threads);
      const softwareSpeed = await openCheckedRunner(software, frame, 'packed')
        .then((runner) => speedOf(runner, 2))
        .catch((error: unknown) => {
          if (error instanceof Mismatch) throw error;
          // A driver may refuse the unrolled shader.
          return 0;
        });
      const ratio = softwareSpeed / cpuSpeed;
      notify(
        `${software.adapter.name} runs at ${ratio.toFixed(2)} times the CPU's speed here: using the ${ratio > 1 ? 'GPU' : 'CPU'}.`,
      );
      return ratio > 1;
    });
  }

  /** The cores join a hardware GPU under `auto`. In a repeatable search they cannot, since the two round differently. */
  async openProcessors(frame: Frame, budget: Budget, notify: Notify): Promise<Processor[]> {
    const { gpus, pool } = this;
    const devices = await gpus.withEach(notify, async (gpu): Promise<Processor> => {
      const mapping = mappingFor(frame.n, gpu.adapter);
      return {
        backend: 'gpu',
        adapter: gpu.adapter.name,
        runner: await openCheckedRunner(gpu, frame, mapping),
        pace: gpuPace(frame.n, budget, gpu.adapter, mapping, () => (this.searches > 1 ? 1 : 2)),
        gpu,
      };
    });
    const cores: Processor = {
      backend: 'cpu',
      adapter: this.cpuName,
      runner: cpuRunner(pool, frame),
      pace: cpuPace(frame.n, budget, pool.threads, () => this.jobs),
      gpu: null,
    };
    const joins = gpus.backend === 'auto' && gpus.hardware > 0 && !budget.repeatable;
    return devices.length === 0 || joins ? [cores, ...devices] : devices;
  }

  async close(): Promise<void> {
    this.gpus.close();
    await this.pool.close();
  }
}

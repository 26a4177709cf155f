import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Worker } from 'bullmq';
import { BackendError, InputError, messageOf } from '../../errors.js';
import { requireQueuePackages } from '../../platform/node/optional-packages.js';
import type { SolveResult } from '../../result/result.js';
import type { Solver } from '../../search/solver.js';
import { solveCircles } from '../../solve/solve.js';
import { refuseNewer, schemaChecked } from '../check.js';
import { Damage } from '../damage.js';
import { withoutPassword } from './address.js';
import { connect, type QueueOptions } from './connection.js';
import { jobSchema, POINTS_JOB_FORMAT, QUEUE_NAME } from './messages.js';

/** Clusters pre-empt jobs as a matter of course, so a job may lose several workers before it counts as failed. */
const MAX_STALLS = 5;
const POLL_MS = 100;

export interface WorkerOptions extends QueueOptions {
  solver: () => Promise<Solver>;
  /** Aborting hands in the best so far. The coordinator stores it, and queues the job again. */
  signal: AbortSignal;
  /** Return after this long without a job. Default: never. */
  idleSeconds?: number;
  onResult: (result: SolveResult) => void;
}

/** Takes jobs from the queue, one at a time, since each uses the whole machine. */
export async function runWorker(options: WorkerOptions): Promise<void> {
  const { address, timeoutSeconds, notify, idleSeconds = Infinity } = options;
  requireQueuePackages();
  const bullmq = await import('bullmq');
  const connection = await connect(options);
  const ending = new AbortController();
  let worker: Worker | undefined;
  let fault: BackendError | undefined;
  let idleSince = Infinity;
  // Closing comes first, or BullMQ would answer the end of this job with the next one.
  const end = (): void => {
    void worker?.close();
    ending.abort();
  };
  const work = async (solver: Solver, { data }: Job): Promise<SolveResult> => {
    idleSince = Infinity;
    try {
      refuseNewer(data, POINTS_JOB_FORMAT, 'the job');
      const result = await solveCircles(solver, {
        ...schemaChecked(jobSchema, data).search,
        signal: ending.signal,
      });
      if (result.run.stopped === 'failed') throw new BackendError('the backend failed; try --backend cpu');
      options.onResult(result);
      return result;
    } catch (error) {
      if (error instanceof Damage || error instanceof InputError) {
        notify(`refused a job (${error.message})`);
        throw new bullmq.UnrecoverableError(error.message);
      }
      // A broken machine has to leave, or it would fail every job in the queue.
      if (!ending.signal.aborted) fault = new BackendError(messageOf(error));
      end();
      throw error;
    } finally {
      idleSince = performance.now();
    }
  };
  const serve = async (solver: Solver): Promise<void> => {
    const timeout = Math.ceil(timeoutSeconds * 1000);
    idleSince = performance.now();
    worker = new bullmq.Worker(QUEUE_NAME, (job) => work(solver, job), {
      connection: connection.client,
      lockDuration: timeout,
      stalledInterval: timeout,
      maxStalledCount: MAX_STALLS,
    });
    worker.on('error', (error) => {
      // An outage is reported once, by the connection.
      const explained = connection.client.status !== 'ready' || ending.signal.aborted;
      if (!explained) notify(withoutPassword(error.message, address));
    });
    await worker.waitUntilReady();
    notify(`taking jobs from ${address.label} on ${solver.adapter}`);
    const isIdle = (): boolean => performance.now() - idleSince > idleSeconds * 1000;
    while (!options.signal.aborted && !ending.signal.aborted && !isIdle()) await sleep(POLL_MS);
    end();
    await worker.close();
  };
  try {
    await connection.guard(serve(await options.solver()));
  } finally {
    void worker?.close(true);
    ending.abort();
    connection.close();
  }
  if (fault) throw fault;
}

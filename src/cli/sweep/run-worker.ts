import { withSolver } from '../../library/searching.js';
import { nodePlatform } from '../../platform/node/platform.js';
import type { SolveResult } from '../../result/result.js';
import { checkSearchOptions } from '../../search/validate.js';
import { runWorker } from '../../sweep/queue/worker.js';
import { spellDuration } from '../../sweep/report/wording.js';
import { type SearchFlags, searchOptionsOf } from '../options.js';
import { interruptible, notice } from '../session.js';
import { type QueueFlags, queueOptionsOf } from './flags.js';

export interface WorkerFlags
  extends Required<QueueFlags>,
    Pick<SearchFlags, 'backend' | 'adapter' | 'threads'> {
  idle?: number;
}

export async function work({ queue, queueTimeout, idle, ...flags }: WorkerFlags): Promise<void> {
  const options = queueOptionsOf(queue, queueTimeout);
  checkSearchOptions(searchOptionsOf(flags));
  const onResult = ({ container, n, radius, run }: SolveResult): void =>
    notice(`${container}, n = ${n}: radius ${radius} in ${spellDuration(run.seconds)}`);
  await interruptible((signal) =>
    withSolver(nodePlatform, searchOptionsOf(flags), (solver) =>
      runWorker({ ...options, solver, signal, idleSeconds: idle, onResult }),
    ),
  );
}

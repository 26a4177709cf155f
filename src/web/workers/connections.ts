import { linkWorker } from './connect.js';
import type { ReplayApi } from './replay.worker.js';
import type { SearchApi } from './search.worker.js';
import type { ToolsApi } from './tools.worker.js';

const spawnTools = (): Worker =>
  new Worker(new URL('./tools.worker.ts', import.meta.url), { type: 'module' });

export const searcher = linkWorker<SearchApi>(
  () => new Worker(new URL('./search.worker.ts', import.meta.url), { type: 'module' }),
);
export const replayer = linkWorker<ReplayApi>(
  () => new Worker(new URL('./replay.worker.ts', import.meta.url), { type: 'module' }),
);
export const tools = linkWorker<ToolsApi>(spawnTools);
/** An analysis can take many seconds, so it has a worker that can be ended without losing anything else. */
export const analyst = linkWorker<ToolsApi>(spawnTools);

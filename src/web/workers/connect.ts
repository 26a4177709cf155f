import { type Remote, wrap } from 'comlink';
import { BackendError } from '../../errors.js';

/** A worker that starts on its first call, and again after it has failed or been ended. */
export interface WorkerLink<Api> {
  call<T>(use: (api: Remote<Api>) => Promise<T>): Promise<T>;
  /** Ends the worker at once. Calls still under way are rejected. */
  end(reason: string): void;
  readonly busy: boolean;
}

export function linkWorker<Api>(spawn: () => Worker): WorkerLink<Api> {
  let live: { worker: Worker; api: Remote<Api> } | null = null;
  const waiting = new Set<(error: Error) => void>();

  function end(reason: string): void {
    live?.worker.terminate();
    live = null;
    for (const reject of waiting) reject(new BackendError(reason));
    waiting.clear();
  }

  function start(): Remote<Api> {
    const worker = spawn();
    // Comlink alone would wait for ever on a worker that did not load.
    worker.addEventListener('error', ({ message }) => {
      end(`a worker failed (${message ?? 'it did not load'}); try again, or reload the page`);
    });
    live = { worker, api: wrap<Api>(worker) };
    return live.api;
  }

  return {
    call: (use) =>
      new Promise((resolve, reject) => {
        waiting.add(reject);
        use(live?.api ?? start())
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    end,
    get busy(): boolean {
      return waiting.size > 0;
    },
  };
}

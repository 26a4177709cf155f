import { proxy, wrap } from 'comlink';
import type { Optimum } from '../contacts/status.js';
import { BackendError, InputError, messageOf } from '../errors.js';
import type { Packing } from '../problem/packing.js';
import type { Threads } from './pool.js';
import { posted, received } from './posting.js';
import type { runPosted } from './tasks.js';

/** Polishes on a worker of its own, so that this thread can hear of each milestone and end the work at any moment. */
export function polishApart(
  platform: Threads,
  packing: Packing,
  onMilestone: (centers: Float64Array) => void,
): { optimum: Promise<Optimum>; end(): unknown } {
  let end = (): unknown => undefined;
  const optimum = new Promise((resolve, reject) => {
    const worker = platform.spawnWorker((message) => reject(new Error(message)));
    end = () => worker.terminate();
    const run = wrap<typeof runPosted>(worker.endpoint);
    run('ready', [])
      .then(() => run('polishFully', posted([packing]), proxy(onMilestone)))
      .then(resolve, reject);
  }).then(
    (value) => received(value) as Optimum,
    (error: Error) => {
      // An error crosses between threads with its name, and without its class.
      if (error.name === 'InputError') throw new InputError(error.message);
      throw new BackendError(`a CPU worker failed (${messageOf(error)})`, { cause: error });
    },
  );
  return { optimum, end };
}

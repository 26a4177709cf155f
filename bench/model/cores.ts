import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import type { Threads } from '../../src/workers/pool.js';
import { runPosted, type Tasks } from '../../src/workers/tasks.js';
import type { VirtualClock } from './clock.js';

/** From posting a message to the other thread's waking up. */
const MESSAGE_MILLISECONDS = 0.05;

interface Call {
  readonly id: string;
  readonly argumentList: [name: { value: keyof Tasks }, args: { value: unknown }];
}

/** Workers that speak comlink's protocol to the product's own pool. Each message is really posted, on the side that pays for it. */
export function virtualWorkers(clock: VirtualClock, busy: Record<string, number>): Threads['spawnWorker'] {
  return () => {
    const listeners = new Set<(event: { data: unknown }) => void>();
    const { port1: hostPort, port2: workerPort } = new MessageChannel();
    let calls = 0;
    const work = (): void => {
      let name = '';
      const cost = clock.measure(() => {
        const { id, argumentList }: Call = receiveMessageOnPort(workerPort)?.message ?? {};
        const [task, args] = argumentList;
        name = task.value;
        const value = runPosted(task.value, args.value);
        workerPort.postMessage({ id, type: 'RAW', value });
      });
      busy[name] = (busy[name] ?? 0) + cost;
      const done = (): void => {
        if (--calls > 0) work();
        const data: unknown = receiveMessageOnPort(hostPort)?.message;
        for (const listener of [...listeners]) listener({ data });
      };
      clock.schedule(clock.now() + cost + MESSAGE_MILLISECONDS, done, true);
    };
    const endpoint = {
      postMessage(message: unknown): void {
        hostPort.postMessage(message);
        if (++calls === 1) work();
      },
      addEventListener: (_: string, listener: never) => listeners.add(listener),
      removeEventListener: (_: string, listener: never) => listeners.delete(listener),
    };
    return { endpoint: endpoint as Endpoint, terminate: () => hostPort.close() };
  };
}

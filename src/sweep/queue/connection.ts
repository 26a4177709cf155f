import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { BackendError, DiscpackError, messageOf } from '../../errors.js';
import type { Notify } from '../../words.js';
import { type QueueAddress, withoutPassword } from './address.js';

const CONNECT_TIMEOUT_MS = 4000;
const RECONNECT_MS = 500;
const PING_MS = 500;

export interface QueueOptions {
  address: QueueAddress;
  /** How long a Redis or a worker that has gone silent is waited for. */
  timeoutSeconds: number;
  notify: Notify;
}

export interface Connection {
  client: Redis;
  /** Settles as `work` does, or fails once Redis has been silent for too long. No failure holds the password. */
  guard<T>(work: Promise<T>): Promise<T>;
  close(): void;
}

/** Fails within seconds if Redis cannot be reached. After that, it rides out short outages. */
export async function connect({ address, timeoutSeconds, notify }: QueueOptions): Promise<Connection> {
  const failure = (what: string, cause: unknown, fix: string): BackendError =>
    new BackendError(
      `${what} Redis at ${address.label} (${withoutPassword(messageOf(cause), address)}); ${fix}`,
    );
  const client = await createClient(address);
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // A server that accepts the connection and then says nothing raises no error of its own.
      timer = setTimeout(() => reject(new Error('no answer')), CONNECT_TIMEOUT_MS);
      // This listener stays, for without one ioredis prints every failed attempt to reconnect.
      client.on('error', reject);
      client.ping().then(resolve, reject);
    });
  } catch (error) {
    client.disconnect();
    throw failure('cannot use', error, 'check that it is running, and the address and password in --queue');
  } finally {
    clearTimeout(timer);
  }
  const waiting = new Set<(error: Error) => void>();
  const stopWatching = watch(client, timeoutSeconds, () => {
    const lost = failure('lost', `no answer for ${timeoutSeconds} s`, 'once it is back, run again to go on');
    for (const reject of waiting) reject(lost);
  });
  client.once('reconnecting', function tell(): void {
    notify(`lost Redis at ${address.label}; trying again for ${timeoutSeconds} s`);
    client.once('ready', () => client.once('reconnecting', tell));
  });
  return {
    client,
    guard: (work) =>
      new Promise((resolve, reject) => {
        waiting.add(reject);
        work
          .then(resolve, (error) =>
            reject(
              error instanceof DiscpackError ? error : failure('cannot use', error, 'run again to go on'),
            ),
          )
          .finally(() => waiting.delete(reject));
      }),
    close: () => {
      stopWatching();
      client.disconnect();
    },
  };
}

async function createClient({ host, port, db, username, password, tls }: QueueAddress): Promise<Redis> {
  const { Redis } = await import('ioredis');
  return new Redis({
    host,
    ...(port === undefined ? {} : { port }),
    db,
    username,
    password,
    // Hosted servers pick their certificate by name, and TLS forbids sending an IP address as one.
    tls: tls ? { servername: isIP(host) ? undefined : host } : undefined,
    // BullMQ needs commands to wait for a reconnection. `watch` puts the limit on that.
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: RECONNECT_MS,
  });
}

/** Counts unanswered ticks rather than time, so that a suspended or busy process does not blame Redis. */
function watch(client: Redis, timeoutSeconds: number, onSilent: () => void): () => void {
  let silentTicks = 0;
  const answered = (): void => {
    silentTicks = 0;
  };
  const timer = setInterval(() => {
    if (silentTicks++ * PING_MS >= timeoutSeconds * 1000) onSilent();
    client.ping().then(answered, () => {});
  }, PING_MS);
  return () => clearInterval(timer);
}

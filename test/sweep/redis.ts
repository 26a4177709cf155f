import { once } from 'node:events';
import { createServer } from 'node:net';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { findProgram } from '../../bench/find-program.js';
import { scratch } from './folders.js';
import { launch } from './processes.js';

/** A loopback server that accepts connections and never answers. */
export async function silentListener() {
  const server = createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => new Promise((resolve) => server.close(resolve));
  onTestFinished(() => void close());
  return { port: server.address().port, close };
}

export async function freePort() {
  const { port, close } = await silentListener();
  await close();
  return port;
}

/** A server of this test's own, which keeps nothing on disk. */
export async function startRedis(settings = [], port = undefined) {
  port ??= await freePort();
  const ports = settings.includes('--tls-cert-file') ? ['--port', 0, '--tls-port', port] : ['--port', port];
  const args = [...ports, '--bind', '127.0.0.1', '--save', '', '--dir', scratch(), ...settings];
  const server = launch(findProgram('Redis', ['redis-server', 'redis-server.exe']), args.map(String));
  await server.printed('Ready to accept connections', 'stdout');
  return { ...server, port, url: `redis://127.0.0.1:${port}` };
}

/** The test's own view of the queue. */
export function openQueue({ port }) {
  const connection = new Redis({ host: '127.0.0.1', port, maxRetriesPerRequest: null }).on('error', () => {});
  const queue = new Queue('discpack', { connection, skipMetasUpdate: true }).on('error', () => {});
  onTestFinished(() => connection.disconnect());
  return { queue, connection };
}

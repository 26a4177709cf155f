import type { Command } from 'commander';
import { addBackendFlags } from '../options.js';
import { addQueueFlags, durationParser } from '../sweep/flags.js';
import type { WorkerFlags } from '../sweep/run-worker.js';

const MAX_IDLE_SECONDS = 3_600_000;

export function register(program: Command): void {
  const command = program.command('worker').description('take sweep jobs from a queue');
  addQueueFlags(command, { description: 'the Redis to take jobs from: redis://HOST:PORT', required: true });
  addBackendFlags(command)
    .option('--idle <duration>', 'exit after this long without a job', durationParser(1, MAX_IDLE_SECONDS))
    .action(async (flags: WorkerFlags) => (await import('../sweep/run-worker.js')).work(flags));
}

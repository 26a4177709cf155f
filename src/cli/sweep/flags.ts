import { type Command, InvalidArgumentError, Option } from 'commander';
import { PASSWORD_VARIABLE, parseQueueAddress } from '../../sweep/queue/address.js';
import type { QueueOptions } from '../../sweep/queue/connection.js';
import { collect, parseDuration } from '../options.js';
import type { OutputFlags } from '../output.js';
import { notice } from '../session.js';

/** BullMQ's own default for a job's lock. */
const QUEUE_TIMEOUT_SECONDS = 30;

export type ReportFlags = Pick<OutputFlags, 'records' | 'json' | 'out' | 'author'>;

export interface QueueFlags {
  queue?: string;
  queueTimeout: number;
}

export function addReportFlags(command: Command): Command {
  return command
    .option('--records <file>', 'compare with this table of best known values')
    .option('--json', 'print the table as JSON')
    .option(
      '--out <file>',
      'write the table (.csv, .md, .json), the density plot (.svg), the page (.html) or what beats --records (.zip); repeatable',
      collect,
    )
    .option('--author <name>', 'the name to put in the .pck files of a .zip');
}

export function addQueueFlags(command: Command, queue: { description: string; required: boolean }): Command {
  const timeout = new Option('--queue-timeout <duration>', 'wait this long for a silent Redis or worker');
  return command
    .addOption(new Option('--queue <url>', queue.description).makeOptionMandatory(queue.required))
    .addOption(timeout.argParser(durationParser(1, 86_400)).default(QUEUE_TIMEOUT_SECONDS, '30s'));
}

/** Commander's message for a refused value names the flag. */
export function durationParser(least: number, most: number): (text: string) => number {
  return (text) => {
    try {
      const seconds = parseDuration(text);
      if (seconds >= least && seconds <= most) return seconds;
    } catch {
      // Its message speaks of --time.
    }
    throw new InvalidArgumentError(`Give a duration from ${least}s to ${most / 3600}h, such as 30s or 5m`);
  };
}

export function countParser(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}`);
  };
}

export function queueOptionsOf(url: string, timeoutSeconds: number): QueueOptions {
  return { address: parseQueueAddress(url, process.env[PASSWORD_VARIABLE]), timeoutSeconds, notify: notice };
}

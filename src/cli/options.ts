import type { Command } from 'commander';
import { InputError, quote } from '../errors.js';
import type { BackendOptions, SearchOptions } from '../search/options.js';
import { notice } from './session.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SECONDS_PER_UNIT: Record<string, number> = { '': 1, ms: 1e-3, s: 1, m: 60, h: 3600 };

/** A parser for a numeric argument. Ranges are left to the library, so that each is checked in one place. */
export function numberParser(name: string): (text: string) => number {
  return (text) => {
    if (!NUMBER.test(text.trim())) throw new InputError(`${name} must be a number, not ${quote(text)}`);
    return Number(text);
  };
}

export function parseDuration(text: string): number {
  const [, amount, unit] = /^(.*?)\s*(ms|s|m|h|)$/s.exec(text.trim().toLowerCase()) ?? [];
  if (!NUMBER.test(amount) || !(Number(amount) > 0)) {
    throw new InputError(
      `--time must be a positive duration such as 500ms, 10s, 2m or 1h, not ${quote(text)}`,
    );
  }
  return Number(amount) * SECONDS_PER_UNIT[unit];
}

/** The library's options, two of them under other names. */
export interface SearchFlags
  extends Omit<BackendOptions, 'adapters'>,
    Pick<SearchOptions, 'method' | 'chains' | 'seed'> {
  adapter?: string[];
  time?: number;
}

/** The parser of a flag that can be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addBackendFlags(command: Command): Command {
  return command
    .option('--backend <name>', 'auto (default), gpu or cpu')
    .option(
      '--adapter <name>',
      'part of a name, a number from `devices`, or all; repeat it to use several',
      collect,
    )
    .option('--threads <count>', 'CPU workers (default: all cores)', numberParser('--threads'));
}

export function addSearchFlags(command: Command): Command {
  return addBackendFlags(command)
    .option('--method <name>', 'auto (default), anneal, grid-anneal or quasi-newton')
    .option('--time <duration>', 'take this long in all: 500ms, 10s, 2m, 1h', parseDuration)
    .option('--chains <count>', 'run this many chains', numberParser('--chains'))
    .option('--seed <number>', 'with --chains, repeats a search exactly', numberParser('--seed'));
}

export function searchOptionsOf(flags: SearchFlags): SearchOptions & BackendOptions {
  const { backend, adapter, method, time, chains, seed, threads } = flags;
  return { backend, adapters: adapter, method, seconds: time, chains, seed, threads, onNotice: notice };
}

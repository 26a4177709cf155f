// A flag that has no effect is accepted, and named. One that does not exist is refused, with a hint.

import type { Command } from 'commander';
import { quote } from '../errors.js';
import { synonymAmong } from '../library/misnamed.js';
import { collect } from './options.js';
import { notice } from './session.js';

/** `flags` maps names to what was given; those that are undefined were not. */
export function warnIdle(flags: Record<string, unknown>, reason: string): void {
  for (const [name, value] of Object.entries(flags)) {
    if (value === undefined) continue;
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    notice(`Warning: ${flag}${value === true ? '' : ` ${value}`} has no effect, because ${reason}.`);
  }
}

/** Of a flag that is given twice, only the last counts. */
export function warnOfRepeats(command: Command): void {
  for (const option of command.options.filter(({ required, parseArg }) => required && parseArg !== collect)) {
    const given: string[] = [];
    command.on(`option:${option.name()}`, (value: string) => given.push(value));
    command.hook('preAction', () => {
      // A queue's URL may hold its password.
      const used = option.name() === 'queue' ? 'the last' : `the last, ${quote(given.at(-1))}`;
      if (given.length > 1)
        notice(
          `Warning: ${option.long} was given ${given.length} times, and takes one value; using ${used}.`,
        );
    });
  }
}

/** Commander's own hints go by spelling, which cannot lead from --kerf to --gap. */
export function suggestSynonyms(command: Command): void {
  command.exitOverride((error) => {
    const [, name] = /^error: unknown option '--([^'=]+)/.exec(error.message) ?? [];
    const meant =
      name &&
      synonymAmong(
        name,
        command.options.map((option) => option.name()),
      );
    if (meant) error.message = `unknown option '--${name}' (Did you mean --${meant}?)`;
    throw error;
  });
}

#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { InputError, messageOf } from '../errors.js';
import * as analyze from './commands/analyze.js';
import * as check from './commands/check.js';
import * as compare from './commands/compare.js';
import * as devices from './commands/devices.js';
import * as fit from './commands/fit.js';
import * as merge from './commands/merge.js';
import * as polish from './commands/polish.js';
import * as prove from './commands/prove.js';
import * as report from './commands/report.js';
import * as solve from './commands/solve.js';
import * as sweep from './commands/sweep.js';
import * as ui from './commands/ui.js';
import * as verify from './commands/verify.js';
import * as worker from './commands/worker.js';
import { print, reportLostOutput } from './print.js';
import { EXIT, notice } from './session.js';
import { suggestSynonyms, warnOfRepeats } from './unused-flags.js';

const COMMANDS = [
  solve,
  fit,
  verify,
  polish,
  analyze,
  prove,
  check,
  sweep,
  merge,
  report,
  worker,
  compare,
  devices,
  ui,
];

function buildProgram(): Command {
  const program = new Command('discpack')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: print, outputError: () => {} })
    .addHelpText('after', '\nTry: discpack solve 18 --out best.svg');
  for (const command of COMMANDS) command.register(program);
  program.commands.forEach(warnOfRepeats);
  program.commands.forEach(suggestSynonyms);
  return program;
}

/** Messages repeat what was not understood, which may be a misplaced queue URL with its password. */
function complain(message: string): void {
  notice(`discpack: ${message.replaceAll('\n', ' ').replace(/:\/\/.*@/, '://***@')}`);
}

/** Tells the user what went wrong, too. */
function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    // Commander has printed the help already.
    if (error.code === 'commander.help') return EXIT.badInput;
    complain(`${error.message.replace(/^error: /, '')}; see discpack --help`);
    return EXIT.badInput;
  }
  if (process.env.DISCPACK_DEBUG) console.error(error);
  complain(messageOf(error));
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}

// A reader such as `head` may leave early; files still get written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportLostOutput(error);
});
process.stderr.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = EXIT.failure;
});

buildProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });

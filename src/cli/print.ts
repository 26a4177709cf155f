import { fstatSync, writeFileSync } from 'node:fs';
import { causeOf } from '../platform/node/files.js';
import { EXIT, notice } from './session.js';

const STDOUT = 1;

let isCutShort = false;

/** The command goes on to write its files, but no other exit code may hide the loss. */
export function reportLostOutput(error: unknown): void {
  if (isCutShort) return;
  isCutShort = true;
  notice(`discpack: the output was cut short: ${causeOf(error)}; send it somewhere else`);
  process.once('exit', () => {
    process.exitCode = EXIT.failure;
  });
}

/** The one way to stdout. False if the text is known not to have arrived whole. */
export function print(text: string): boolean {
  try {
    const target = fstatSync(STDOUT);
    // On a file, Node's own stream takes a short write for a whole one.
    if (target.isFile() || (target.isCharacterDevice() && !process.stdout.isTTY)) writeFileSync(STDOUT, text);
    else process.stdout.write(text);
  } catch (error) {
    reportLostOutput(error);
  }
  return !isCutShort;
}

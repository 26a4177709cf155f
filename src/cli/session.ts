import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';

export const EXIT = { badInput: 2, failure: 3, interrupted: 130 };

/** npm passes Ctrl-C on, so one key press can arrive twice. Only a later one means "quit now". */
const ECHO_MILLISECONDS = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

let bar: SingleBar | null = null;

export function stopBar(): void {
  bar?.stop();
  bar = null;
}

/** A line for the user on stderr. Any progress bar makes way, and starts again below it. */
export function notice(text: string): void {
  stopBar();
  process.stderr.write(`${text}\n`);
}

/** Runs `work` with a signal that Ctrl-C aborts, so that it can keep what it has. The exit code is then 130. */
export async function interruptible<Value>(
  work: (signal: AbortSignal) => Promise<Value>,
  message = 'Interrupted: keeping the best so far. Press Ctrl-C again to quit without it.',
): Promise<Value> {
  const controller = new AbortController();
  let firstAt = 0;
  const interrupt = (): void => {
    if (controller.signal.aborted) {
      if (performance.now() > firstAt + ECHO_MILLISECONDS) process.exit(EXIT.interrupted);
      return;
    }
    firstAt = performance.now();
    process.exitCode = EXIT.interrupted;
    notice(message);
    controller.abort();
  };
  // The handlers stay, so that an echo cannot kill the process while it writes its result.
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return work(controller.signal);
}

/** Draws only on a terminal. */
export function showProgress(fraction: number, text: string): void {
  if (!process.stderr.isTTY) return;
  bar ??= startBar(text);
  bar.update(Math.round(100 * fraction), { text });
}

/** For work of unknown length. Each call counts a step, which a terminal shows once the work has proved long. */
export function stepCounter(doing: string): { step(): void; stop(): void } {
  const began = performance.now();
  let [steps, shownSeconds] = [0, 0];
  return {
    step() {
      const seconds = Math.floor((performance.now() - began) / 1000);
      steps++;
      if (!process.stderr.isTTY || seconds === shownSeconds) return;
      shownSeconds = seconds;
      process.stderr.write(`\r${doing}: step ${steps}, ${seconds} s`);
    },
    stop() {
      if (shownSeconds > 0) process.stderr.write('\r\x1b[K');
    },
  };
}

function startBar(text: string): SingleBar {
  const { SingleBar, Presets }: typeof import('cli-progress') = createRequire(import.meta.url)(
    'cli-progress',
  );
  const options = {
    format: '{bar} {percentage}%  {text}',
    barsize: 16,
    clearOnComplete: true,
    linewrap: true,
  };
  const started = new SingleBar(options, Presets.shades_classic);
  started.start(100, 0, { text });
  return started;
}

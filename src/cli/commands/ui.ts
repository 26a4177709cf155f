import { once } from 'node:events';
import type { Command } from 'commander';
import { numberParser } from '../options.js';
import { print } from '../print.js';
import { interruptible, notice } from '../session.js';

/** Browsers keep storage for each port, so a fixed one finds the results of the last visit. */
const DEFAULT_PORT = 5318;

export function register(program: Command): void {
  program
    .command('ui')
    .description('serve the browser app on loopback')
    .option('--port <number>', '0 takes any free port', numberParser('--port'), DEFAULT_PORT)
    .action(async ({ port }: { port: number }): Promise<void> => {
      const { appDirectory, serve } = await import('../../platform/node/serve.js');
      await interruptible(async (signal) => {
        const site = await serve(appDirectory(), port);
        print(`${site.url}\n`);
        notice('Open this address in a browser. Ctrl-C stops the server.');
        if (!signal.aborted) await once(signal, 'abort');
        await site.close();
      }, 'Stopping the server.');
    });
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { type Browser, launch } from 'puppeteer-core';
import sirv from 'sirv';
import { findProgram } from './find-program.js';

const WEBGPU = Object.fromEntries(
  ['dom.webgpu.enabled', 'dom.webgpu.workers.enabled', 'gfx.webgpu.ignore-blocklist'].map((name) => [
    name,
    true,
  ]),
);
const findFirefox = (): string => findProgram('Firefox', ['firefox-esr', 'firefox', 'firefox.exe']);

/** What the app says of a search that has ended. */
export interface Said {
  task: string;
  adapter: string;
  value: number;
}

/** Headless Firefox with WebGPU, which is Mesa's lavapipe where there is no GPU. */
export function launchFirefox(): Promise<Browser> {
  return launch({ browser: 'firefox', executablePath: findFirefox(), extraPrefsFirefox: WEBGPU });
}

/** A page that opens each link in a frame, waits for its search to end, and posts what the app then says. */
function watchingPage(queries: string[]): string {
  return `<!doctype html><body><script type="module">
    const said = [];
    for (const query of ${JSON.stringify(queries)}) {
      const frame = Object.assign(document.createElement('iframe'), { src: './?' + query, width: 800, height: 600 });
      document.body.replaceChildren(frame);
      const text = (part) => frame.contentDocument?.querySelector(part)?.textContent ?? '';
      while (!text('.task [role=alert]') && !text('.task').includes('Finished after'))
        await new Promise((resolve) => setTimeout(resolve, 250));
      said.push({ task: text('.task'), adapter: text('.adapter'), value: Number(text('.headline strong')) });
    }
    fetch('said', { method: 'POST', body: JSON.stringify(said) });
  </script>`;
}

/**
 * Runs searches in the app that is built in `folder`, one for each query. Nothing drives this Firefox: under
 * WebDriver, a worker that starts another now and then hangs for good, and that is how the search starts its own.
 */
export async function searchInFirefox(
  folder: string,
  queries: string[],
  signal?: AbortSignal,
): Promise<Said[]> {
  const files = sirv(folder);
  const server = createServer(async (request, response) => {
    if (request.url === '/watch') response.setHeader('Content-Type', 'text/html').end(watchingPage(queries));
    else if (request.url !== '/said') files(request, response);
    else server.emit('said', await json(request), response.end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  // As a proxy this server refuses everything, which keeps a new profile off the network.
  const proxies = ['http', 'ssl'].flatMap((kind) => [
    [`network.proxy.${kind}`, '127.0.0.1'],
    [`network.proxy.${kind}_port`, port],
  ]);
  const quiet = {
    'network.proxy.type': 1,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
  };
  const preferences = [...Object.entries({ ...WEBGPU, ...quiet }), ...proxies];
  const profile = await mkdtemp(join(tmpdir(), 'discpack-firefox-'));
  await writeFile(
    join(profile, 'user.js'),
    preferences.map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`),
  );
  const flags = ['--headless', '--no-remote', '--profile', profile, `http://127.0.0.1:${port}/watch`];
  const firefox = spawn(findFirefox(), flags, { stdio: 'ignore' });
  const ended = once(firefox, 'exit');
  try {
    const [said] = await Promise.race([once(server, 'said', { signal }), ended]);
    if (!Array.isArray(said)) throw new Error(`Firefox ended early, with the code ${said}`);
    return said;
  } finally {
    firefox.kill();
    await ended;
    server.close().closeAllConnections();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

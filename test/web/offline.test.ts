import { once } from 'node:events';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/platform/node/serve.js';
import { download, finished, shownValue, useApp, visit } from './page.js';

const open = useApp({ webgpu: false });

test('after a first visit by a Prove link, it reloads with the server gone, and takes a new build once there is one', async () => {
  const directory = await mkdtemp(join(tmpdir(), 'discpack-web-'));
  onTestFinished(() => rm(directory, { recursive: true }));
  await cp('dist/web', directory, { recursive: true });
  const site = await serve(directory, 0);
  const page = await open('task=prove&n=2', { url: site.url, serviceWorkers: 'allow' });
  await page.waitForFunction(() => navigator.serviceWorker.controller).finally(site.close);

  await page.goto(`${site.url}?n=6&seed=1&chains=64`);
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(0.5, 12);
  expect(String((await download(page, 'DXF')).buffer)).toContain('CIRCLE');

  const index = join(directory, 'index.html');
  await writeFile(index, (await readFile(index, 'utf8')).replace('<title>discpack', '<title>next build'));
  onTestFinished((await serve(directory, Number(new URL(site.url).port))).close);
  await page.reload();
  expect(await page.title()).toBe('next build');
  await finished(page);
});

test('a bad link goes offline too, behind a host that redirects, fails once, and then answers 503', async () => {
  const files = sirv('dist/web');
  let [failures, isDown] = [0, false];
  const server = createServer((request, response) => {
    // Only the service worker asks for the page by this name.
    if (isDown || (request.url.startsWith('/index.html') && failures++ === 0)) response.writeHead(503).end();
    else if (request.url.startsWith('/index.html')) response.writeHead(308, { Location: '/' }).end();
    else files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const page = await open('n=0', {
    url: `http://127.0.0.1:${server.address().port}/`,
    serviceWorkers: 'allow',
  });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(failures).toBe(2);
  isDown = true;
  await visit(page, 'n=6&seed=1&chains=64');
  await finished(page);
  expect(await shownValue(page)).toBeCloseTo(0.5, 12);
});

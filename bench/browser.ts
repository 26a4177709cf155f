// The browser app's three targets: its longest main-thread task, its throughput against Node's, and its size.
// Usage: node scripts/run.js bench/browser.ts [seconds for each search]
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { appDirectory, serve } from '../src/platform/node/serve.js';
import type { Run } from '../src/run.js';
import { launchChromium } from './chromium.js';

const SECONDS = Number(process.argv[2] ?? 10);
const [LONGEST_TASK_MS, MOST_KILOBYTES] = [100, 300];
/** With few circles the jobs are short, and a browser's messages cost more. */
const leastThroughput = (n: number): number => (n < 100 ? 0.7 : 0.9);
/** Drawing the result counts as part of the search. */
const LAST_DRAWING_MS = 1000;
const THROUGHPUT_SIZES = [18, 200];

function report(measure: string, figure: string, met: boolean): void {
  console.log(`${met ? 'ok    ' : 'MISSED'} ${measure}: ${figure}`);
  if (!met) process.exitCode = 1;
}

/** A page as large as a laptop's, so that every live panel is on the screen and drawn. */
async function withPage<T>(browser: Browser, use: (page: Page) => Promise<T>): Promise<T> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(1000 * (SECONDS + 120));
  return use(page).finally(() => page.close());
}

/** Everything that the page and its workers fetch until the first search shows a packing. */
async function kilobytesToFirstPacking(page: Page, url: string): Promise<number> {
  const paths = new Set<string>();
  page.context().on('request', (request) => {
    const { protocol, pathname } = new URL(request.url());
    // The service worker stores the rest of the app only once the search is under way.
    if (protocol === 'http:' && !request.serviceWorker())
      paths.add(pathname === '/' ? 'index.html' : pathname);
  });
  await page.goto(`${url}?backend=gpu`);
  await page.locator('.headline').getByText('18 circles in a triangle').waitFor();
  const sizes = [...paths].map((path) => gzipSync(readFileSync(join(appDirectory(), path))).length);
  return sizes.reduce((total, size) => total + size, 0) / 1000;
}

/** Searches from a loaded, idle page, and returns the run with the longest main-thread task during it. */
async function searchInBrowser(
  page: Page,
  url: string,
  n: number,
  backend: string,
): Promise<{ run: Run; longestMs: number }> {
  // A bad n keeps the page from starting by itself. Like the command line, it is to list only the best packing.
  await page.goto(`${url}?n=0&top=1&seed=1&time=${SECONDS}&backend=${backend}`);
  await page.getByLabel('Circles', { exact: true }).fill(String(n));
  // Playwright finds elements on the page's main thread, so it finds none while tasks are being timed.
  const durations = await page.getByRole('button', { name: 'Start' }).evaluateHandle((start: HTMLElement) => {
    const seen: number[] = [];
    const observer = new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: 'longtask' });
    setTimeout(() => start.click());
    return seen;
  });
  await page.waitForFunction(
    () => document.querySelector('.task')?.textContent?.includes('Finished after'),
    null,
    { polling: 500 },
  );
  await page.waitForTimeout(LAST_DRAWING_MS);
  const longestMs = Math.max(0, ...(await durations.jsonValue()));
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'JSON' }).click(),
  ]);
  const { run } = JSON.parse(readFileSync(await file.path(), 'utf8'));
  return { run, longestMs };
}

async function searchInNode(n: number, backend: string): Promise<Run> {
  const flags = ['--backend', backend, '--seed', '1', '--time', String(SECONDS), '--json'];
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [join(appDirectory(), '../cli.js'), 'solve', String(n), ...flags],
    {
      env: { ...process.env, DISCPACK_ADAPTER: 'swiftshader' },
    },
  );
  return JSON.parse(stdout).run;
}

const rateOf = ({ chains, seconds }: Run): number => chains / seconds;
const describe = (run: Run): string => `${rateOf(run).toFixed(1)} chains/s on ${run.adapter}`;

const [site, browser] = await Promise.all([serve(appDirectory(), 0), launchChromium({ webgpu: true })]);
try {
  console.log(`Chromium ${browser.version()}, Node ${process.version}, ${SECONDS} s a search`);
  const kilobytes = await withPage(browser, (page) => kilobytesToFirstPacking(page, site.url));
  report('gzipped, up to the first packing', `${kilobytes.toFixed(0)} kB`, kilobytes < MOST_KILOBYTES);
  for (const backend of ['gpu', 'cpu']) {
    for (const n of THROUGHPUT_SIZES) {
      const { run, longestMs } = await withPage(browser, (page) =>
        searchInBrowser(page, site.url, n, backend),
      );
      const inNode = await searchInNode(n, backend);
      const share = rateOf(run) / rateOf(inNode);
      const rates = `${(100 * share).toFixed(0)}% (browser ${describe(run)}; Node ${describe(inNode)})`;
      report(`${backend}, n = ${n}, throughput against Node`, rates, share >= leastThroughput(n));
      // Chromium reports only tasks of 50 ms or more.
      const longest = longestMs > 0 ? `${longestMs} ms` : 'under 50 ms';
      report(`${backend}, n = ${n}, longest main-thread task`, longest, longestMs <= LONGEST_TASK_MS);
    }
  }
} finally {
  await Promise.all([browser.close(), site.close()]);
}

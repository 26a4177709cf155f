import { expect, onTestFinished, test } from 'vitest';
import { launchFirefox, searchInFirefox } from '../../bench/firefox.js';
import { frameOf } from '../../src/chain/frame.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { chainShader } from '../../src/gpu/shader.js';
import { gridOver } from '../../src/paper/grid.js';
import { gridShader } from '../../src/paper/grid-anneal-shader.js';
import { serve } from '../../src/platform/node/serve.js';
import { plainProblem } from '../../src/problem/problem.js';
import { T16 } from './page.js';

test('Firefox reaches t16 on WebGPU and on the CPU', async ({ signal }) => {
  const queries = ['gpu', 'cpu'].map((backend) => `n=16&top=1&backend=${backend}&seed=1&chains=1024`);
  expect(await searchInFirefox('dist/web', queries, signal)).toEqual(
    [/^WebGPU/, /^CPU/].map((name) => ({
      task: expect.stringContaining('Finished after 1,024 chains'),
      adapter: expect.stringMatching(name),
      value: expect.closeTo(T16, 12),
    })),
  );
});

test('Firefox’s compiler accepts every form of every shader', async () => {
  const forms = [
    ['packed', 5],
    ['workgroup', 30],
    ['workgroup', 300],
  ];
  const chains = ['triangle', 'circle', 'polygon:9', 'l-shape'].flatMap((spelling) =>
    forms.map(([mapping, n]) =>
      chainShader(
        mapping,
        frameOf(plainProblem(parseContainer(spelling), n)),
        Math.min(128, 32 * Math.ceil(n / 32)),
      ),
    ),
  );
  const grids = ['triangle', 'circle'].map((spelling) =>
    gridShader(gridOver(parseContainer(spelling)), 18, 4, 32),
  );
  const codes = [...chains, ...grids].map(({ code }) => code);
  const [browser, site] = await Promise.all([launchFirefox(), serve('dist/web', 0)]);
  onTestFinished(() => Promise.all([browser.close(), site.close()]));
  const page = await browser.newPage();
  await page.goto(`${site.url}?n=0`);
  const errors = await page.evaluate(
    async (sources) => {
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      const reports = await Promise.all(
        sources.map((code) => device.createShaderModule({ code }).getCompilationInfo()),
      );
      return reports.map(({ messages }) =>
        messages
          .filter(({ type }) => type === 'error')
          .map(({ message }) => message)
          .join(),
      );
    },
    [...codes, 'fn wrong() -> u32 { return 0.5; }'],
  );
  expect(errors.pop()).not.toBe('');
  expect(errors).toEqual(codes.map(() => ''));
});

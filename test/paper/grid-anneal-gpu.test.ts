import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from 'vitest';
import { openBestGpu } from '../../bench/best-gpu.js';
import { BackendError } from '../../src/errors.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { Mismatch } from '../../src/gpu/mismatch.js';
import { gridOver } from '../../src/paper/grid.js';
import { advanceChain, startChain } from '../../src/paper/grid-anneal.js';
import { GridDevice } from '../../src/paper/grid-anneal-device.js';
import { createGridAnnealGpu } from '../../src/paper/grid-anneal-gpu.js';
import { scheduleFor } from '../../src/paper/grid-schedule.js';
import { runPaperChain } from '../../src/paper/methods.js';
import { chainKey } from '../../src/paper/spread.js';
import { plainProblem } from '../../src/problem/problem.js';
import { MOST_CIRCLES } from '../../src/thresholds.js';

let device: GPUDevice;
beforeAll(async () => {
  ({ device } = await openBestGpu());
});
afterAll(() => device.destroy());
beforeEach(() => device.pushErrorScope('validation'));
afterEach(async () => expect(await device.popErrorScope()).toBeNull());

const never = () => false;

async function expectTwins(spelling, n, stagesOf, stop, lanes = 8) {
  const grid = gridOver(parseContainer(spelling));
  const stages = stagesOf(grid, n);
  const start = () => [1, 2 ** 31, 2 ** 32 - 1].map((key) => startChain(grid, stages[0], n, key));
  const [onGpu, onCpu] = [start(), start()];
  const gpu = await GridDevice.create(device, grid, stages, n, lanes);
  await gpu.run(onGpu, stop).finally(() => gpu.destroy());
  for (const [k, chain] of onCpu.entries()) advanceChain(grid, stages, chain, onGpu[k].step);
  expect(onGpu[0].step).toBeGreaterThan(0);
  expect(onGpu).toEqual(onCpu);
  return { chains: onGpu, stages };
}

it.each([
  ['triangle', 17],
  ['circle', 7],
  ['square', 2],
  ['right-triangle', 1],
])('runs whole chains in a %s of %i exactly as the CPU does', async (spelling, n) => {
  const { chains, stages } = await expectTwins(spelling, n, scheduleFor, never);
  for (const chain of chains) expect(chain.stage).toBe(stages.length);
});

// Loose points on the finest grid: many reflections are accepted, and their products overflow 32 bits.
it.each(['triangle', 'square', 'circle'])('reflects in a %s exactly as the CPU does', async (spelling) => {
  await expectTwins(spelling, 40, () => [{ spacing: 1, reach: 1, coldness: 32, patience: 10_000 }], never);
});

// With so few points, steps come nearest to the worst case that the length of a dispatch is worked out from.
it.each([2, 3])('stays under the adapter’s cap on loops with %i points', async (n) => {
  await expectTwins('square', n, () => [{ spacing: 1, reach: 9, coldness: 32, patience: 40_000 }], never);
});

it('stops in the middle of a chain at the largest n, and agrees with the CPU there', async () => {
  let asked = 0;
  const { chains } = await expectTwins(
    'square',
    MOST_CIRCLES.byPaperMethods,
    scheduleFor,
    () => ++asked > 3,
    256,
  );
  expect(chains[0].stage).toBe(0);
});

it('keeps the best of the CPU’s chains first, and varied others', async () => {
  const container = parseContainer('triangle:3');
  const gpu = await createGridAnnealGpu(device, container, 7);
  const kept = await gpu.run(9, 100, 30, 5, never).finally(() => gpu.destroy());
  const all = Array.from({ length: 30 }, (_, k) =>
    runPaperChain('grid-anneal', plainProblem(container, 7), chainKey(9, 100 + k)),
  );
  expect(new Set(kept.map(({ centers }) => centers.join())).size).toBe(5);
  for (const packing of kept) expect(all).toContainEqual(packing);
  expect(kept[0].radius).toBeCloseTo(Math.max(...all.map(({ radius }) => radius)), 14);
});

it('gives the same chains with more lanes than points', async () => {
  let asked = 0;
  await expectTwins('triangle', 18, scheduleFor, () => ++asked > 1, 64);
});

it.each([
  ['runs fewer steps than it was asked to', 'done < steps', 'done < steps / 2', BackendError],
  ['computes wrongly', 'const LUCK = 3u', 'const LUCK = 2u', Mismatch],
])('notices an adapter that %s', async (_, right, wrong, kind) => {
  const faulty = new Proxy(device, {
    get(target, name) {
      if (name === 'createShaderModule') {
        return ({ code }) => target.createShaderModule({ code: code.replace(right, wrong) });
      }
      return typeof target[name] === 'function' ? target[name].bind(target) : target[name];
    },
  });
  await expect(createGridAnnealGpu(faulty, parseContainer('triangle'), 16)).rejects.toThrow(kind);
});

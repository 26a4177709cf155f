import { describe, expect, test } from 'vitest';
import { tourOf, UNLIMITED } from '../../src/chain/batch.js';
import { frameOf, packingOf, sizeAtRadius, stateOf } from '../../src/chain/frame.js';
import { replayChain, sampleChain } from '../../src/chain/replay.js';
import { trialBatch } from '../../src/chain/speed.js';
import { AT_CIRCLE, AT_RANDOM } from '../../src/chain/words.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { sizeToHold } from '../../src/geometry/wall-buffer.js';
import { radiusForSeparation, scaleAbout } from '../../src/problem/packing.js';
import { plainProblem } from '../../src/problem/problem.js';
import { FINEST_PRESSURE, OPENINGS } from '../../src/strategy/moves.js';
import { batchFor, furthestApart, runOn, settledParent } from './twins.js';

const mean = (values) => values.reduce((total, value) => total + value) / values.length;

const TWINS = [
  ...['wasm', 'workgroup', 'packed'].flatMap((kind) => [
    [kind, 'triangle', 7],
    [kind, 'circle', 8],
    [kind, 'polygon:9', 5],
  ]),
  ...['wasm', 'workgroup'].flatMap((kind) => [
    [kind, 'polygon:64', 12],
    [kind, 'vertices:0,0;0,2;5,3;4,0', 131],
    [kind, 'square', 1000],
    [kind, 'semicircle', 9],
    [kind, 'path:M0,0 L10,0 L10,4 A3,3 0 0,0 7,7 L0,7 Z M3,3 L5,3 L4,4 Z', 14],
  ]),
];

describe.each(TWINS)('the %s chain in %s, n = %i', (kind, spelling, n) => {
  // Chains are chaotic, so these are gentle enough for f32 and f64 to stay together.
  test('follows the reference step for step', async () => {
    const frame = frameOf(plainProblem(parseContainer(spelling), n));
    const parents = await settledParent(frame);
    const moves = [
      { reach: [UNLIMITED, UNLIMITED], kick: [0.04, 0.06] },
      { coldness: [150, 250], heatSteps: 32 },
      { spot: AT_CIRCLE, reach: [1.3, 1.6], turn: 0.07, shift: 0.05, press: [0.07, 0.09] },
    ];
    const orders = [{ quenchSteps: 32 }, { quenchSteps: 32 }, { quenchSteps: 48, pressure: 0.06 }];
    const batch = batchFor(
      frame,
      moves,
      orders.map((order, k) => ({ key: k / 10, startMove: k, pressure: 0.08, parent: parents, ...order })),
    );
    const references = await runOn('reference', frame, batch);
    for (const [index, twin] of (await runOn(kind, frame, batch)).entries()) {
      const reference = references[index];
      expect(twin.steps).toBe(reference.steps);
      expect(twin.size).toBeCloseTo(reference.size, 5);
      expect(twin.strain).toBeCloseTo(reference.strain, 5);
      expect(furthestApart(twin.state, reference.state)).toBeLessThan(1e-4);
      expect(furthestApart(twin.state, parents)).toBeGreaterThan(1e-4);
    }
  });
});

test.each(['wasm', 'workgroup'])(
  'the %s chain holds the fence of a patch still, as the reference does',
  async (kind) => {
    const frame = frameOf(plainProblem(parseContainer('l-shape'), 20));
    const [parent, free] = [await settledParent(frame), 11];
    for (let k = 0; k < 2 * free; k += 4) parent[k] += 0.03;
    const move = { reach: [UNLIMITED, UNLIMITED], kick: [0.04, 0.06], coldness: [150, 250], heatSteps: 16 };
    const batch = batchFor(frame, [move], [{ pressure: 0.02, quenchSteps: 32, parent, free }]);
    const [[reference], [twin]] = [await runOn('reference', frame, batch), await runOn(kind, frame, batch)];
    expect(twin.state.subarray(2 * free)).toEqual(parent.subarray(2 * free));
    expect(furthestApart(twin.state, parent)).toBeGreaterThan(1e-3);
    expect(furthestApart(twin.state, reference.state)).toBeLessThan(1e-4);
    expect(twin.strain).toBeCloseTo(reference.strain, 4);
  },
);

describe.each(['wasm', 'workgroup', 'packed'])('the %s chain', (kind) => {
  const frame = frameOf(plainProblem(parseContainer('triangle'), 7));

  test('stops at rest, and sooner when it cannot get under its bar', async () => {
    const orders = [UNLIMITED, 0.5].map((startBar) => ({ key: 0.7, quenchSteps: 1600, startBar }));
    const [rested, hopeless] = await runOn(kind, frame, batchFor(frame, [{ spot: AT_RANDOM }], orders));
    expect(rested.steps).toBeLessThan(1600);
    expect(hopeless.steps).toBeLessThan(rested.steps);
  });

  test('gives a chain the same result whatever batch it is in', async () => {
    const batch = trialBatch(7, 70);
    const alone = { ...batch, tours: tourOf(batch, 69) };
    expect((await runOn(kind, frame, batch)).at(-1)).toEqual((await runOn(kind, frame, alone))[0]);
  });
});

test.each([
  ['wasm', 100],
  ['workgroup', 100],
  ['packed', 7],
])('hot %s chains from random starts end as low as the reference, n = %i', async (kind, n) => {
  const frame = frameOf(plainProblem(parseContainer('triangle'), n));
  const batch = trialBatch(n, 24);
  const twins = await runOn(kind, frame, batch);
  const enthalpy = ({ size, strain }) => size + strain;
  const references = await runOn('reference', frame, batch);
  expect(Math.abs(mean(twins.map(enthalpy)) - mean(references.map(enthalpy)))).toBeLessThan(5e-3);
});

test.each([
  ['polygon:256', 4],
  ['polygon:256', 20],
  ['polygon:40', 100],
  ['vertices:0,0;1,0.001;2,0.004;3,0.009;4,0.016;5,0.025;6,0.036;7,0.049;8,0.064;4,5', 30],
])('no chain blows up among the nearly parallel walls of %s, n = %i', async (spelling, n) => {
  for (const { size } of await runOn(
    'wasm',
    frameOf(plainProblem(parseContainer(spelling), n)),
    trialBatch(n, 64),
  )) {
    expect(Math.abs(size - 1)).toBeLessThan(0.2);
  }
});

test('1000 circles among 256 walls stay within the loop limit of a dispatch', async () => {
  const frame = frameOf(plainProblem(parseContainer('polygon:256'), 1000));
  const [{ size, steps, state }] = await runOn('workgroup', frame, trialBatch(1000, 1));
  expect(steps).toBe(208);
  expect(size).toBeCloseTo(1, 1);
  expect(packingOf(frame, state).radius).toBeGreaterThan(0.02);
});

test('random starts are uniform over the container', () => {
  const frame = frameOf(plainProblem(parseContainer('vertices:0,0;4,0;1,1;0,1'), 1000));
  const [{ centers }] = replayChain(sampleChain(frame, trialBatch(1000, 1), 0));
  // The unit square on the left has 1 / 2.5 of the area; the tolerance is 3 standard deviations.
  expect(Math.abs(centers.filter(([x]) => x < 1).length - 400)).toBeLessThan(47);
  const [x0, y0] = frame.problem.container.center;
  for (const [x, y] of centers) {
    expect(sizeToHold(frame.wallBuffer, (x - x0) / frame.unit, (y - y0) / frame.unit, 0)).toBeLessThanOrEqual(
      1,
    );
  }
});

test.each(['reference', 'wasm', 'workgroup', 'packed'])(
  'under the finest pressure, a %s chain forecasts the hard size to a few millionths',
  async (kind) => {
    const frame = frameOf(plainProblem(parseContainer('triangle'), 10));
    const hard = sizeAtRadius(frame, radiusForSeparation(frame.problem.container, 1 / 3));
    const rows = [0, 1, 2, 3].flatMap((row) =>
      Array.from({ length: 4 - row }, (_, k) => [(k + row / 2) / 3, (row * Math.sqrt(3)) / 6]),
    );
    const centers = scaleAbout(rows.flat(), frame.problem.container.center, 0.6);
    const order = { pressure: FINEST_PRESSURE, quenchSteps: 2304, resolution: 3e-7, key: 0.5 };
    const batch = batchFor(frame, [OPENINGS.jiggle], [{ ...order, parent: stateOf(frame, centers, hard) }]);
    const [{ size, strain }] = await runOn(kind, frame, batch);
    expect(Math.abs(size + 2 * strain - hard)).toBeLessThan(2e-6);
    expect(strain).toBeGreaterThan(0);
  },
);

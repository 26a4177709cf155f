import { describe, expect, test } from 'vitest';
import { UNLIMITED } from '../../src/chain/batch.js';
import { GRACE_STEPS } from '../../src/chain/constants.js';
import { frameOf } from '../../src/chain/frame.js';
import { AT_HOLE, AT_RANDOM } from '../../src/chain/words.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { plainProblem } from '../../src/problem/problem.js';
import { hopsIn } from '../../src/strategy/moves.js';
import { batchFor, furthestApart, runOn, settledParent } from './twins.js';

const KEYS = [0.1, 0.2, 0.3, 0.4];

describe.each([
  ['wasm', 'triangle', 7],
  ['packed', 'triangle', 7],
  ['workgroup', 'triangle', 7],
  ['wasm', 'circle', 8],
  ['packed', 'circle', 8],
  ['workgroup', 'circle', 8],
  ['wasm', 'vertices:0,0;0,2;5,3;4,0', 131],
  ['workgroup', 'vertices:0,0;0,2;5,3;4,0', 131],
])('a %s tour in %s, n = %i,', (kind, spelling, n) => {
  const frame = frameOf(plainProblem(parseContainer(spelling), n));
  const both = (batch) => Promise.all([runOn(kind, frame, batch), runOn('reference', frame, batch)]);

  test('moves the same circle into the same hole as the reference', async () => {
    const parent = await settledParent(frame);
    const orders = KEYS.map((key) => ({ key, parent, pressure: 0.08, quenchSteps: 0 }));
    const [twins, references] = await both(batchFor(frame, [{ spot: AT_HOLE, jump: true }], orders));
    twins.forEach(({ state }, k) => {
      expect(furthestApart(state, references[k].state)).toBeLessThan(1e-3);
    });
    expect(Math.max(...twins.map(({ state }) => furthestApart(state, parent)))).toBeGreaterThan(1);
  });

  test('draws, accepts and counts as the reference does', async () => {
    // Short, gentle chains from a parent that is too large, so that each gains, and by a clear amount.
    const parent = await settledParent(frame);
    parent[2 * n] *= 1.05;
    const moves = [
      { reach: [UNLIMITED, UNLIMITED], kick: [0.01, 0.03] },
      { coldness: [300, 400], heatSteps: 16 },
    ];
    const orders = KEYS.map((key) => ({
      key,
      parent,
      pressure: 0.08,
      quenchSteps: 16,
      starts: 0,
      maxChains: 3,
      cutoff: 2,
    }));
    const [twins, references] = await both(batchFor(frame, moves, orders, [0.5, 1]));
    twins.forEach((twin, k) => {
      const { chains, steps, stale, gains, costs, enthalpy, state, find, findEnthalpy } = references[k];
      expect(twin).toMatchObject({ chains, steps, stale, gains, costs });
      expect(twin.enthalpy).toBeCloseTo(enthalpy, 5);
      expect(twin.findEnthalpy).toBeCloseTo(findEnthalpy, 5);
      expect(Math.max(furthestApart(twin.state, state), furthestApart(twin.find, find))).toBeLessThan(1e-3);
    });
    expect([0, 1].map((move) => twins.some(({ costs }) => costs[move] > 0))).toEqual([true, true]);
  });

  test('keeps no find that is known or hopeless, and no worse parent', async () => {
    const order = { key: 0.3, quenchSteps: 320, cutoff: 2 };
    const run = (orders) => runOn(kind, frame, batchFor(frame, [{ spot: AT_RANDOM }], orders));
    const [first] = await run([order]);
    expect(first.findEnthalpy).toBe(first.enthalpy);
    const parent = first.state.map((value) => value / 2);
    const [known, hopeless, worse] = await run([
      { ...order, known: [0, first.enthalpy] },
      { ...order, cutoff: first.enthalpy },
      { ...order, parent, enthalpy: first.enthalpy - 1e-3, stale: 5 },
    ]);
    expect([known.findEnthalpy, hopeless.findEnthalpy]).toEqual([UNLIMITED, UNLIMITED]);
    expect(worse).toMatchObject({ state: parent, stale: 6, findEnthalpy: first.enthalpy });
  });

  test('carries a lineage through many generations, and ends soon after its steps are spent', async () => {
    const hops = hopsIn(frame);
    const order = { pressure: 0.01, quenchSteps: 640, startMove: hops.length, maxSteps: 1536 };
    const orders = KEYS.flatMap((key) => [1, 100].map((maxChains) => ({ ...order, key, maxChains })));
    const thresholds = hops.map((_, k) => (k + 1) / hops.length);
    const tours = await runOn(
      kind,
      frame,
      batchFor(frame, [...hops, { spot: AT_RANDOM }], orders, thresholds),
    );
    const gains = KEYS.map((_, k) => tours[2 * k].enthalpy - tours[2 * k + 1].enthalpy);
    expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
    if (n > 100) expect(Math.max(...gains)).toBeGreaterThan(1e-4);
    for (const { chains, steps } of tours.filter((_, k) => k % 2)) {
      expect(chains).toBeGreaterThan(2);
      expect(steps).toBeGreaterThanOrEqual(1536);
      expect(steps).toBeLessThanOrEqual(1536 + GRACE_STEPS + 96);
    }
  });
});

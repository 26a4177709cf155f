import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parentIn, tourOf } from '../../src/chain/batch.js';
import { frameOf } from '../../src/chain/frame.js';
import { kernelsFor } from '../../src/chain/kernels.js';
import { trialBatch } from '../../src/chain/speed.js';
import { runTours } from '../../src/cpu/run-tours.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { seededRandom } from '../../src/numeric/random.js';
import { harden } from '../../src/polish/harden.js';
import { polishPacking } from '../../src/polish/polish-packing.js';
import { relaxerFor } from '../../src/polish/relaxer.js';
import { fromPairs } from '../../src/problem/packing.js';
import { parseProblem } from '../../src/problem/parse.js';
import { plainProblem } from '../../src/problem/problem.js';
import { resultOf } from '../../src/result/result-of.js';
import { tasks } from '../../src/workers/tasks.js';
import { describePacking } from '../exact-packings.js';
import saddles from '../fixtures/exact/saddles-18.json';

const containers = fc.constantFrom(
  'triangle',
  'circle',
  'rectangle:3x1',
  'polygon:7',
  'vertices:0,0;0,2;5,3;4,0',
);

test('the gradient of the enthalpy agrees with finite differences', () => {
  const pressure = 0.05;
  const property = fc.property(containers, fc.integer({ min: 1, max: 30 }), fc.nat(), (spelling, n, seed) => {
    const frame = frameOf(plainProblem(parseContainer(spelling), n));
    const random = seededRandom(seed);
    const point = Float64Array.from({ length: 2 * n }, () => 2.4 * frame.inradius * (random() - 0.5));
    const start = Float64Array.of(...point, 0.8 + 0.4 * random());
    const relaxer = relaxerFor(frame);
    const enthalpyAt = (k, change) => {
      relaxer.state.set(start);
      relaxer.state[k] += change;
      const { strain } = relaxer.relax(pressure, 0, 0);
      return pressure * n * (relaxer.state[2 * n] + strain);
    };
    enthalpyAt(0, 0);
    const kernels = kernelsFor(frame);
    const gradient = new Float64Array(kernels.memory.buffer, kernels.gradient.value, 2 * n + 1).slice();
    gradient[2 * n] /= kernels.sizeUnit.value;
    gradient.forEach((slope, k) => {
      expect(slope).toBeCloseTo((enthalpyAt(k, 1e-7) - enthalpyAt(k, -1e-7)) / 2e-7, 5);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('hardening gives up on a loser, and knows a path that it has taken', () => {
  const frame = frameOf(plainProblem(parseContainer('square'), 20));
  const request = {
    state: parentIn(runTours(frame, trialBatch(frame.n, 1))),
    pressure: 0.05,
    cutoff: Infinity,
    knownWaypoints: [],
  };
  const full = harden(relaxerFor(frame), request);
  expect(full.state).not.toBeNull();

  const loser = harden(relaxerFor(frame), { ...request, cutoff: full.size - 0.01 });
  expect(loser.state).toBeNull();
  expect(loser.evaluations).toBeLessThan(full.evaluations / 2);

  const again = harden(relaxerFor(frame), { ...request, knownWaypoints: full.waypoints });
  expect(again.known).toBe(full.waypoints[0]);
  expect(again.evaluations).toBeLessThan(full.evaluations / 2);
});

test.each([
  ['coincident', [0, 0, 0, 0, 0, 0]],
  ['far outside', [1e6, 0, -1e6, 3, 0, 1e12]],
  ['nearly packed', [0, 0.53, 0.46, -0.27, -0.46, -0.27]],
])('three %s centres polish to the best packing in a circle', (_, centers) => {
  const { radius } = polishPacking({
    problem: parseProblem({ container: 'circle' }, 3),
    radius: 0,
    centers: Float64Array.from(centers),
  });
  expect(radius).toBeCloseTo(2 * Math.sqrt(3) - 3, 14);
});

test.each(Object.entries(saddles))(
  'a packing of 18 that has stalled on %s goes on to the best',
  (_, pairs) => {
    const packing = { problem: parseProblem({}, 18), centers: fromPairs(pairs), radius: 0 };
    const stalled = describePacking(packing);
    expect(stalled.separation).toBeCloseTo(0.203464834591373, 12);
    expect(stalled.notes).toHaveLength(1);
    for (const result of [tasks.conclude(packing), tasks.polish(packing)].map((optimum) =>
      resultOf(optimum),
    )) {
      expect(result.separation).toBeCloseTo(0.203465240539124, 13);
      expect(result.notes).toBeUndefined();
    }
  },
);

test('the preconditioned polish converges under the lowest pressure, where plain L-BFGS stalls', () => {
  const frame = frameOf(plainProblem(parseContainer('circle'), 100));
  const batch = trialBatch(frame.n, 8);
  const outcome = { ...batch, tours: runTours(frame, batch) };
  const paths = Array.from({ length: 8 }, (_, index) => {
    const state = parentIn(tourOf(outcome, index));
    return harden(relaxerFor(frame), { state, pressure: 0.05, cutoff: Infinity, knownWaypoints: [] });
  });
  expect(paths.filter(({ converged }) => converged)).toHaveLength(8);
});

import { batchOf } from '../../src/chain/batch.js';
import { frameOf, packingOf } from '../../src/chain/frame.js';
import { moveTable } from '../../src/chain/move.js';
import { TOUR_STEPS } from '../../src/chain/words.js';
import { runTours } from '../../src/cpu/run-tours.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { polishPacking } from '../../src/polish/polish-packing.js';
import { plainProblem } from '../../src/problem/problem.js';
import { orderFor, WHOLE_MOVES } from '../../src/strategy/large/whole.js';
import { largeTasks } from '../../src/workers/large-tasks.js';
import { median, type Suite } from '../suite.js';

const PRESSURE = 0.005;

function timed<Value>(work: () => Value): [seconds: number, value: Value] {
  const began = performance.now();
  const value = work();
  return [(performance.now() - began) / 1000, value];
}

/** What a step of a whole chain and a polish cost on one core, from a warmed lattice in the circle. */
export const scale: Suite = async ({ seeds }) => {
  const rows = [1000, 10_000].map((n) => {
    const frame = frameOf(plainProblem(parseContainer('circle'), n));
    const runs = seeds.map((seed) => {
      const { state } = largeTasks.startFromLattice({
        problem: frame.problem,
        pressure: PRESSURE,
        key: seed / 1024,
      });
      const batch = batchOf(n, moveTable([WHOLE_MOVES.reheat]), [orderFor(state, PRESSURE, 512)]);
      const [seconds, tour] = timed(() => runTours(frame, batch));
      const [polish] = timed(() => polishPacking(packingOf(frame, state)));
      return { step: seconds / tour[TOUR_STEPS], polish };
    });
    return {
      n,
      stepMicroseconds: 1e6 * median(runs.map(({ step }) => step)),
      polishSeconds: median(runs.map(({ polish }) => polish)),
      peakMegabytes: process.resourceUsage().maxRSS / 1024,
    };
  });
  console.table(rows);
  return { rows };
};

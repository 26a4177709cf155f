import { frameOf } from '../../src/chain/frame.js';
import { measureSpeed } from '../../src/chain/speed.js';
import { cpuRunner } from '../../src/cpu/runner.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { GpuRunner } from '../../src/gpu/runner.js';
import { nodePlatform } from '../../src/platform/node/platform.js';
import { plainProblem } from '../../src/problem/problem.js';
import { largestBatch } from '../../src/search/schedule/pace.js';
import { WorkerPool } from '../../src/workers/pool.js';
import { openBestGpu } from '../best-gpu.js';
import { type Case, casesOf, range } from '../cases.js';
import { median, type Settings } from '../suite.js';
import { tally } from './reach.js';

const SECONDS = 30;
/** The L's table was measured from centres of few digits. */
const L_TOLERANCE = 1e-6;
const [CIRCLES, PIECES, TRIALS, TRIAL_MILLISECONDS] = [200, 1000, 7, 700];

/** Records in containers with arcs and jutting corners. */
export async function shapes({ full, records, seeds: [seed] }: Settings): Promise<object> {
  const rounded = (counts: number[]): Case[] =>
    ['semicircle', 'quadrant'].flatMap((container) => casesOf(records, container, counts));
  return [
    await tally('semicircle and quadrant 2..30', rounded(range(2, 30)), SECONDS, 'auto', seed),
    await tally(
      'l-shape',
      casesOf(records, 'l-shape', range(2, full ? 100 : 40)),
      SECONDS,
      'auto',
      seed,
      L_TOLERANCE,
    ),
    ...(full
      ? [await tally('semicircle and quadrant from 31', rounded(range(31, 1000)), SECONDS, 'auto', seed)]
      : []),
  ];
}

/** What a step costs in a finely drawn flower, as a multiple of one in the square. */
export async function walls(): Promise<object> {
  const corners = range(1, PIECES).map((k) => {
    const angle = (2 * Math.PI * k) / PIECES;
    const reach = 1 + 0.2 * Math.sin(7 * angle) + 0.03 * Math.sin(31 * angle);
    return [Math.cos(angle), Math.sin(angle)].map((value) => (reach * value).toFixed(6));
  });
  const frames = ['square', `vertices:${corners.join(';')}`].map((spelling) =>
    frameOf(plainProblem(parseContainer(spelling), CIRCLES)),
  );
  const gpu = await openBestGpu();
  const pool = new WorkerPool(nodePlatform, nodePlatform.cores);
  await pool.ready();
  const load = { n: CIRCLES, mostTours: largestBatch(CIRCLES), flights: pool.threads };
  const costs = { wasm: 0, workgroup: 0 };
  for (const kind of ['wasm', 'workgroup'] as const) {
    const ratios: number[] = [];
    while (ratios.length < TRIALS) {
      const speeds: number[] = [];
      for (const frame of frames) {
        const runner = kind === 'wasm' ? cpuRunner(pool, frame) : await GpuRunner.create(gpu, frame, kind);
        speeds.push(await measureSpeed(runner, load, TRIAL_MILLISECONDS).finally(() => runner.destroy()));
      }
      ratios.push(speeds[0] / speeds[1]);
    }
    costs[kind] = median(ratios);
  }
  gpu.close();
  await pool.close();
  console.log(costs);
  return costs;
}

import { type Frame, frameOf } from '../../src/chain/frame.js';
import { measureSpeed } from '../../src/chain/speed.js';
import { cpuRunner } from '../../src/cpu/runner.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import type { Mapping } from '../../src/gpu/mapping.js';
import { GpuRunner } from '../../src/gpu/runner.js';
import { nodePlatform } from '../../src/platform/node/platform.js';
import { plainProblem } from '../../src/problem/problem.js';
import { largestBatch } from '../../src/search/schedule/pace.js';
import { WorkerPool } from '../../src/workers/pool.js';
import { openBestGpu } from '../best-gpu.js';
import { median } from '../suite.js';

const TRIAL_MILLISECONDS = 500;
const TRIALS = 5;

type Speeds = Record<Mapping | 'wasm' | 'typescript', number>;

/** Steps per second of each implementation of the chain, on the same anneals in the triangle. */
export async function kernels(): Promise<object> {
  // Imported late so that it stays a bundle of its own, which its workers can load.
  const { referenceSpeed } = await import('./reference-speed.js');
  const gpu = await openBestGpu();
  const pool = new WorkerPool(nodePlatform, nodePlatform.cores);
  await pool.ready();
  const speedOf = async (kind: Mapping | 'wasm', frame: Frame): Promise<number> => {
    const runner = kind === 'wasm' ? cpuRunner(pool, frame) : await GpuRunner.create(gpu, frame, kind);
    return measureSpeed(
      runner,
      { n: frame.n, mostTours: largestBatch(frame.n), flights: pool.threads },
      TRIAL_MILLISECONDS,
    ).finally(() => runner.destroy());
  };
  const rows = [];
  for (const n of [18, 100, 1000]) {
    const frame = frameOf(plainProblem(parseContainer('triangle'), n));
    const trials: Speeds[] = [];
    for (let trial = 0; trial < TRIALS; trial++) {
      trials.push({
        typescript: await referenceSpeed(frame, nodePlatform.cores),
        wasm: await speedOf('wasm', frame),
        workgroup: await speedOf('workgroup', frame),
        packed: n === 18 ? await speedOf('packed', frame) : 0,
      });
    }
    const middle = (kind: keyof Speeds): number => median(trials.map((speeds) => speeds[kind]));
    rows.push({
      n,
      typescript: middle('typescript'),
      wasm: middle('wasm'),
      workgroup: middle('workgroup'),
      packed: middle('packed'),
    });
  }
  gpu.close();
  await pool.close();

  console.table(
    rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([key, value]) => [key, Math.round(value)])),
    ),
  );
  const [small, middle, big] = rows;
  const ratios = {
    gpuOverTypescriptAt18: Math.max(small.packed, small.workgroup) / small.typescript,
    stepCost1000Over100: { wasm: middle.wasm / big.wasm, workgroup: middle.workgroup / big.workgroup },
  };
  console.log(ratios);
  return { rows, ...ratios };
}

import { fastestLanes, laneRange } from '../gpu/lanes.js';
import { Mismatch } from '../gpu/mismatch.js';
import type { Grid } from './grid.js';
import { advanceChain, type GridChain, startChain } from './grid-anneal.js';
import { GridDevice, LEAST_WAVE, MAX_WAVE } from './grid-anneal-device.js';
import type { GridStage } from './grid-schedule.js';

const CHECKED_CHAINS = 4;
/** Enough for every kind of move to come up, and for luck to decide some. */
const CHECKED_STEPS = 1024;
const TRIAL_STEPS = 256;
/** Shorter trials measure latency more than speed. */
const TRIAL_MILLISECONDS = 20;
/** A step is mostly barriers, so the first guess gives each lane several points. */
const [POINTS_PER_LANE, FIRST_LANES] = [4, 8];

/** What each device measured, for all n up to the same power of two. */
const measuredLanes = new WeakMap<GPUDevice, Map<number, number>>();

/** The annealing shader at the workgroup size that is fastest on this device, checked against the CPU. */
export async function openTunedDevice(
  device: GPUDevice,
  grid: Grid,
  stages: readonly GridStage[],
  n: number,
): Promise<GridDevice> {
  const starts = Array.from({ length: CHECKED_CHAINS }, (_, key) => ({
    ...startChain(grid, stages[0], n, key),
    // Grids coarse and fine, hot and cold.
    stage: Math.floor((key * stages.length) / CHECKED_CHAINS),
  }));
  const compiled = new Map<number, GridDevice>();
  const checkedAt = async (lanes: number): Promise<GridDevice> => {
    const gpu = await GridDevice.create(device, grid, stages, n, lanes);
    compiled.set(lanes, gpu);
    await check(gpu, grid, stages, starts);
    return gpu;
  };
  const measured = measuredLanes.get(device) ?? new Map<number, number>();
  measuredLanes.set(device, measured);
  const size = Math.ceil(Math.log2(n));
  try {
    const range = laneRange(device, Math.max(FIRST_LANES, n / POINTS_PER_LANE), n);
    const lanes =
      measured.get(size) ??
      (await fastestLanes(range, async (each) => speedOf(await checkedAt(each), starts)));
    measured.set(size, lanes);
    const gpu = compiled.get(lanes) ?? (await checkedAt(lanes));
    compiled.delete(lanes);
    return gpu;
  } finally {
    for (const slower of compiled.values()) slower.destroy();
  }
}

/** The arithmetic is in integers, so the two agree to the bit or one is wrong. */
async function check(
  gpu: GridDevice,
  grid: Grid,
  stages: readonly GridStage[],
  starts: readonly GridChain[],
): Promise<void> {
  const wave = structuredClone(starts);
  await gpu.runBriefly(wave, CHECKED_STEPS);
  for (const [k, chain] of wave.entries()) {
    const expected = structuredClone(starts[k]);
    advanceChain(grid, stages, expected, Math.min(chain.step, CHECKED_STEPS));
    if (JSON.stringify(chain) !== JSON.stringify(expected))
      throw new Mismatch(`after ${chain.step} steps on the grid, a chain is not where it is on the CPU`);
  }
}

/** Steps a millisecond, on a wave wide enough to keep the device busy. */
async function speedOf(gpu: GridDevice, starts: readonly GridChain[]): Promise<number> {
  const waveOf = (length: number): GridChain[] =>
    Array.from({ length }, (_, key) => ({ ...structuredClone(starts[key % starts.length]), key }));
  for (let chains = LEAST_WAVE; ; chains = Math.min(MAX_WAVE, 4 * chains)) {
    const wave = waveOf(chains);
    const milliseconds = await gpu.runBriefly(wave, TRIAL_STEPS);
    if (milliseconds < TRIAL_MILLISECONDS && chains < MAX_WAVE) continue;
    const steps = wave.reduce((total, { step }) => total + step, 0);
    // The quicker of two, since the system may have interrupted one.
    return steps / Math.min(milliseconds, await gpu.runBriefly(waveOf(chains), TRIAL_STEPS));
  }
}

// On each adapter: what the self-check costs once its shader is compiled, and the workgroup size that grid-anneal takes.
// Usage: node scripts/run.js bench/adapters.ts
import { frameOf } from '../src/chain/frame.js';
import { trialBatch } from '../src/chain/speed.js';
import { parseContainer } from '../src/geometry/parse-container.js';
import { mappingFor } from '../src/gpu/mapping.js';
import { gridOver } from '../src/paper/grid.js';
import { startChain } from '../src/paper/grid-anneal.js';
import { GridDevice } from '../src/paper/grid-anneal-device.js';
import { openTunedDevice } from '../src/paper/grid-anneal-tuning.js';
import { scheduleFor } from '../src/paper/grid-schedule.js';
import { offers } from '../src/platform/node/dawn.js';
import { plainProblem } from '../src/problem/problem.js';
import { checkRunner } from '../src/search/schedule/self-check.js';

const triangle = parseContainer('triangle');

async function timed<Value>(work: () => Promise<Value>): Promise<[Value, string]> {
  const began = performance.now();
  return [await work(), `${(performance.now() - began).toFixed(0)} ms`];
}

for await (const { adapter, open } of offers(false)) {
  const accelerator = await open();
  console.log(adapter.name);
  for (const n of [18, 50, 200, 1000]) {
    const frame = frameOf(plainProblem(triangle, n));
    const [runner, compiling] = await timed(() =>
      accelerator.openRunner(frame, mappingFor(n, adapter), (first) =>
        first.run(trialBatch(n, 1), () => false),
      ),
    );
    const [, checking] = await timed(() => checkRunner(runner, frame));
    console.log(`  n = ${n}: compiling and one chain ${compiling}, check ${checking}`);
    runner.destroy();
  }
  for (const n of [18, 100]) {
    const { gpu } = accelerator;
    if (!gpu) break;
    const grid = gridOver(triangle);
    const [tuned, tuning] = await timed(() => openTunedDevice(gpu.device, grid, scheduleFor(grid, n), n));
    console.log(`  grid-anneal, n = ${n}: ${tuned.lanes} lanes, chosen in ${tuning}`);
    tuned.destroy();
    const stages = scheduleFor(grid, n);
    for (const lanes of [4, 8, 16, 32]) {
      const fixed = await GridDevice.create(gpu.device, grid, stages, n, lanes);
      const wave = Array.from({ length: 8 }, (_, key) => startChain(grid, stages[0], n, key));
      await fixed.runBriefly(wave, 1);
      const [began, end] = [performance.now(), performance.now() + 500];
      await fixed.run(wave, () => performance.now() > end);
      const steps = wave.reduce((total, { step }) => total + step, 0);
      console.log(`    ${lanes} lanes: ${(steps / (performance.now() - began)).toFixed(0)} steps/ms`);
      fixed.destroy();
    }
  }
  accelerator.close();
}

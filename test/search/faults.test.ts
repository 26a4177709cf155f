import { expect, test } from 'vitest';
import { BackendError } from '../../src/errors.js';
import { nodePlatform } from '../../src/platform/node/platform.js';
import { createSolver } from '../../src/search/solver.js';
import { solveCircles } from '../../src/solve/solve.js';
import { tamperWith, withShorterSteps } from '../gpu/tamper.js';
import { expectValid } from '../valid.js';

/** A machine whose software adapters pass for hardware, and give only so many devices. `onOpen` may spoil each. */
function machineWith(deviceCount, onOpen = () => {}) {
  const gpus = [];
  const workers = [];
  const platform = {
    ...nodePlatform,
    // So that there are workers from the start.
    defer: undefined,
    async *offers() {
      for await (const { adapter, open } of nodePlatform.offers(false)) {
        if (gpus.length >= deviceCount) return;
        yield {
          adapter: { ...adapter, software: false },
          async open() {
            const accelerator = await open();
            accelerator.adapter.software = false;
            gpus.push(accelerator.gpu);
            onOpen(accelerator.gpu, accelerator);
            return accelerator;
          },
        };
      }
    },
    spawnWorker(onError) {
      workers.push(nodePlatform.spawnWorker(onError));
      return workers.at(-1);
    },
  };
  return { platform, gpus, workers };
}

/** Searches, and calls `breakIt` as soon as there is a best to lose. */
async function searchThrough(platform, backend, breakIt) {
  const notices = [];
  let bestBefore = 0;
  const solver = await createSolver(platform, { backend, onNotice: (message) => notices.push(message) });
  const onProgress = ({ best }) => {
    if (bestBefore || !best) return;
    bestBefore = best.radius;
    breakIt();
  };
  const chains = backend === 'cpu' ? 1e6 : 3072;
  const result = await solveCircles(solver, { n: 13, seed: 1, chains, onProgress }).finally(solver.close);
  expectValid(result);
  expect(bestBefore).toBeGreaterThan(0);
  expect(result.radius).toBeGreaterThanOrEqual(bestBefore);
  return { ...result, notices };
}

test('a lost device is replaced', async () => {
  const { platform, gpus } = machineWith(2);
  const { run, notices } = await searchThrough(platform, 'gpu', () => gpus[0].device.destroy());
  expect(run).toMatchObject({ backend: 'gpu', chains: 3072, stopped: 'chains' });
  expect(notices).toEqual([expect.stringMatching(/new device/)]);
});

test('under auto, the CPU takes over from a device that cannot be replaced', async () => {
  const { platform, gpus } = machineWith(1);
  const { run, notices } = await searchThrough(platform, 'auto', () => gpus[0].device.destroy());
  expect(run).toMatchObject({ backend: 'cpu', chains: 3072, stopped: 'chains' });
  expect(notices).toEqual([expect.stringMatching(/the CPU/)]);
});

test('under gpu, the search ends with its best instead', async () => {
  const { platform, gpus } = machineWith(1);
  const { run, notes } = await searchThrough(platform, 'gpu', () => gpus[0].device.destroy());
  expect(run).toMatchObject({ backend: 'gpu', stopped: 'failed' });
  expect(notes).toEqual([expect.stringMatching(/GPU failed/)]);
});

test('a dead worker ends the search with its best', async () => {
  const { platform, workers } = machineWith(0);
  const { run } = await searchThrough(platform, 'cpu', () => workers[0].terminate());
  expect(run.stopped).toBe('failed');
});

test('when a worker cannot be started, those that were are ended', async () => {
  const ended = [];
  const spawnWorker = (onError) => {
    if (ended.length === 2) throw new Error('too many threads');
    const handle = nodePlatform.spawnWorker(onError);
    const index = ended.push(false) - 1;
    const terminate = () => {
      ended[index] = true;
      return handle.terminate();
    };
    return { ...handle, terminate };
  };
  const opening = createSolver(
    { ...nodePlatform, defer: undefined, spawnWorker },
    { backend: 'cpu', threads: 3 },
  );
  await expect(opening).rejects.toThrow(/too many threads.*fewer threads/);
  expect(ended).toEqual([true, true]);
});

test('gpu never falls back when there is no adapter', async () => {
  await expect(createSolver(machineWith(0).platform, { backend: 'gpu' })).rejects.toThrow(BackendError);
});

test('a worker that fails to come up ends a search that began without it, with its best', async () => {
  let fail: ((message: string) => void) | undefined;
  const spawnWorker = (onError) => {
    fail = onError;
    return {
      endpoint: { addEventListener() {}, removeEventListener() {}, postMessage() {} },
      terminate() {},
    };
  };
  const solver = await createSolver({ ...nodePlatform, spawnWorker }, { backend: 'cpu', threads: 1 });
  const onProgress = ({ best }) => best && fail?.('too many threads');
  const result = await solveCircles(solver, { n: 20, seed: 1, chains: 1e6, onProgress }).finally(
    solver.close,
  );
  expectValid(result);
  expect(result).toMatchObject({
    run: { stopped: 'failed' },
    notes: [expect.stringMatching(/too many threads/)],
  });
});

test('searches that share a lost device replace it once', async () => {
  const { platform, gpus } = machineWith(5);
  const solver = await createSolver(platform, { backend: 'gpu' });
  const onProgress = ({ best }) => best && gpus[0].device.destroy();
  const searches = [12, 13].map((n) => solveCircles(solver, { n, seed: 1, chains: 3072, onProgress }));
  const results = await Promise.all(searches).finally(solver.close);
  expect(results.map(({ run }) => run.stopped)).toEqual(['chains', 'chains']);
  expect(gpus).toHaveLength(2);
});

test('under auto the cores run chains beside a hardware GPU, unless the search must repeat', async () => {
  // A batch fit for hardware takes a software adapter most of a minute in the other mapping.
  const { platform } = machineWith(1, (_, accelerator) => {
    const { openRunner } = accelerator;
    accelerator.openRunner = (frame, _mapping, firstUse) => openRunner(frame, 'packed', firstUse);
  });
  const solver = await createSolver(platform, { backend: 'auto' });
  const controller = new AbortController();
  const onProgress = ({ best }) => best && controller.abort();
  const timed = await solveCircles(solver, {
    n: 13,
    seed: 1,
    seconds: 100,
    signal: controller.signal,
    onProgress,
  });
  const counted = await solveCircles(solver, { n: 13, seed: 1, chains: 300 }).finally(solver.close);
  expect(timed.run.units.map(({ backend }) => backend).sort()).toEqual(['cpu', 'gpu']);
  expect(timed.run.units.reduce((total, { chains }) => total + chains, 0)).toBe(timed.run.chains);
  expect(counted.run.units).toEqual([{ backend: 'gpu', adapter: counted.run.adapter, chains: 300 }]);
});

test('auto moves on from each adapter that fails its check, and does not come back to it', async () => {
  const { platform, gpus } = machineWith(9, ({ device }) => tamperWith(device, withShorterSteps));
  const notices = [];
  const solver = await createSolver(platform, { onNotice: (message) => notices.push(message) });
  const { run } = await solveCircles(solver, { n: 5, seed: 1, chains: 16 }).finally(solver.close);
  expect(run.units).toEqual([{ backend: 'cpu', adapter: run.adapter, chains: 16 }]);
  expect(notices).toEqual(
    gpus.map(({ adapter }) => expect.stringContaining(`${adapter.name} failed its check`)),
  );
  expect(notices[0]).toContain(`Going on with ${gpus[1].adapter.name}`);
  expect(notices.at(-1)).toContain('Going on with the CPU');
});

test('of two adapters, one goes on when the other is lost for good', async () => {
  const { platform, gpus } = machineWith(2, ({ adapter }) => Object.assign(adapter, { software: true }));
  const solver = await createSolver(platform, { backend: 'gpu', adapters: ['1', '2'] });
  const onProgress = () => gpus[1].device.destroy();
  const { run } = await solveCircles(solver, { n: 5, seed: 1, chains: 1024, onProgress }).finally(
    solver.close,
  );
  expect(run).toMatchObject({ adapter: gpus[0].adapter.name, chains: 1024, stopped: 'chains' });
});

test('a search in patches goes on when its device is lost', async () => {
  const { platform, gpus } = machineWith(1);
  const notices = [];
  const solver = await createSolver(platform, { onNotice: (message) => notices.push(message) });
  // Starts run on the CPU, so this is before the first patch.
  const onProgress = () => gpus[0].close();
  const result = await solveCircles(solver, { n: 325, seed: 1, chains: 200, onProgress }).finally(
    solver.close,
  );
  expectValid(result);
  expect(notices.join()).toMatch(/Going on with the CPU/);
  expect(result.run).toMatchObject({ backend: 'cpu', chains: 200 });
});

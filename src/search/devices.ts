import { type Frame, frameOf } from '../chain/frame.js';
import type { TourRunner } from '../chain/runner.js';
import { measureSpeed, trialBatch } from '../chain/speed.js';
import { cpuRunner } from '../cpu/runner.js';
import { messageOf } from '../errors.js';
import { parseContainer } from '../geometry/parse-container.js';
import type { Offer } from '../gpu/accelerator.js';
import { mappingFor } from '../gpu/mapping.js';
import { plainProblem } from '../problem/problem.js';
import { WorkerPool } from '../workers/pool.js';
import type { Platform } from './schedule/engine.js';
import { largestBatch } from './schedule/pace.js';
import { openCheckedRunner } from './schedule/self-check.js';

export interface Check {
  passed: boolean;
  /** What went wrong, if anything did. */
  fault?: string;
  /** On each problem that passed. */
  speeds: { container: string; n: number; stepsPerSecond: number }[];
  /** From handing over one short chain to having it back. */
  latencyMilliseconds?: number;
}

export interface Devices {
  /** Best first. `number` chooses one in `adapters`. */
  adapters: { number: number; name: string; software: boolean; check?: Check }[];
  cores: number;
  /** The backend that `auto` takes. */
  auto: 'gpu' | 'cpu';
  /** The same trials on all the cores, to compare with. */
  cpuCheck?: Check;
  /** Why there is no adapter, and what to do about it. */
  advice?: string;
}

/** Between them they have straight and curved walls, and one or several circles a lane. */
const PROBLEMS = [
  ['triangle', 18],
  ['circle', 150],
] as const;
const TRIAL_MILLISECONDS = 150;
const ROUND_TRIPS = 7;

export async function surveyDevices(
  platform: Platform,
  { check = false }: { check?: boolean },
): Promise<Devices> {
  const adapters: Devices['adapters'] = [];
  for await (const offer of platform.offers(false)) {
    const listed = { number: adapters.length + 1, ...offer.adapter };
    adapters.push(check ? { ...listed, check: await checkAdapter(offer) } : listed);
  }
  return {
    adapters,
    cores: platform.cores,
    auto: adapters.some(({ software, check }) => !software && check?.passed !== false) ? 'gpu' : 'cpu',
    ...(check ? { cpuCheck: await checkCores(platform) } : {}),
    ...(adapters.length === 0 ? { advice: platform.noAdapterError().message } : {}),
  };
}

async function checkAdapter(offer: Offer): Promise<Check> {
  const opening = offer.open();
  const check = await runTrials(2, async (frame) =>
    openCheckedRunner(await opening, frame, mappingFor(frame.n, offer.adapter)),
  );
  (await opening.catch(() => null))?.close();
  return check;
}

function checkCores(platform: Platform): Promise<Check> {
  const pool = new WorkerPool(platform, platform.cores);
  const open = (frame: Frame): Promise<TourRunner> => pool.ready().then(() => cpuRunner(pool, frame));
  return runTrials(pool.threads, open).finally(() => pool.close());
}

async function runTrials(flights: number, open: (frame: Frame) => Promise<TourRunner>): Promise<Check> {
  const check: Check = { passed: true, speeds: [] };
  for (const [container, n] of PROBLEMS) {
    let runner: TourRunner | undefined;
    try {
      runner = await open(frameOf(plainProblem(parseContainer(container), n)));
      const speed = await measureSpeed(
        runner,
        { n, flights, mostTours: largestBatch(n) },
        TRIAL_MILLISECONDS,
      );
      check.speeds.push({ container, n, stepsPerSecond: Math.round(speed) });
      check.latencyMilliseconds ??= await latencyOf(runner, n);
    } catch (error) {
      return { ...check, passed: false, fault: `${container}, n = ${n}: ${messageOf(error).split('\n')[0]}` };
    } finally {
      runner?.destroy();
    }
  }
  return check;
}

async function latencyOf(runner: TourRunner, n: number): Promise<number> {
  const times: number[] = [];
  while (times.length < ROUND_TRIPS) {
    const began = performance.now();
    await runner.run(trialBatch(n, 1), () => false);
    times.push(performance.now() - began);
  }
  return times.sort((a, b) => a - b)[ROUND_TRIPS >> 1];
}

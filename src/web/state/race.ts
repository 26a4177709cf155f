import { messageOf } from '../../errors.js';
import type { SolveResult } from '../../library/exports.js';
import type { Backend } from '../../run.js';
import { grouped } from '../../words.js';
import { digits, duration, sentence } from '../format.js';
import { problemInWords } from '../wording.js';
import { searcher } from '../workers/connections.js';
import { type RaceLane, startRun, type TaskRun } from './runs.js';
import { solveAndKeep } from './solve.js';
import { sceneOf } from './stage.js';
import { live } from './watch.js';

export const RACERS: Backend[] = ['gpu', 'cpu'];

/** WebGPU may be a software adapter, so its lane is not called the GPU. */
export const LANE_NAMES: Record<Backend, string> = { gpu: 'WebGPU', cpu: 'CPU' };

/** Enough to open a device, compile its shaders and start the workers. */
const WARM_UP_CHAINS = 32;

export const rateOf = ({ run }: SolveResult): number => (run.seconds > 0 ? run.chains / run.seconds : 0);

export function laneFacts({ result, warmUpSeconds }: RaceLane & { result: SolveResult }): [string, string][] {
  const { radius, unit, run } = result;
  return [
    ['Chains a second', grouped(rateOf(result))],
    ['Best radius', `${digits(radius, 12)}${unit ? ` ${unit}` : ''}`],
    ['Found after', duration(run.secondsToBest)],
    [run.stopped === 'interrupted' ? 'Stopped after' : 'Searched for', duration(run.seconds)],
    ['Start-up, not counted', duration(warmUpSeconds)],
  ];
}

/** The backends take turns, because side by side each would slow the other. Each warms up before its clock starts. */
export function startRace(): void {
  startRun('race', async (question, { report, isStopping }) => {
    const lanes: RaceLane[] = [];
    for (const backend of RACERS) {
      if (isStopping()) return;
      const options = { ...question.options, backend };
      try {
        const began = performance.now();
        await searcher.call((api) => api.solve({ ...options, chains: WARM_UP_CHAINS }));
        const warmUpSeconds = (performance.now() - began) / 1000;
        if (isStopping()) return;
        const { result } = await solveAndKeep('race', question, options);
        lanes.push({ backend, result, warmUpSeconds, software: live.peek()?.device?.software ?? false });
      } catch (error) {
        lanes.push({ backend, error: messageOf(error) });
      }
      const result = lanes.at(-1)?.result;
      report([...lanes], result && sceneOf(result, question));
    }
  });
}

export function verdictOf({ status, results: [gpu, cpu] }: TaskRun<'race'>): string {
  if (status === 'stopped') return 'The race was stopped, so it has no winner.';
  if (!gpu?.result || !cpu?.result) return 'A backend did not run, so the race has no winner.';
  const ratio = rateOf(gpu.result) / rateOf(cpu.result);
  if (!(ratio > 0 && ratio < Infinity)) return 'The race was too short to compare the speeds.';
  const names = [`WebGPU${gpu.software ? ', on a software adapter,' : ''}`, 'the CPU workers'];
  const [faster, slower] = ratio >= 1 ? names : names.toReversed();
  return sentence(
    `${faster} ran ${Math.max(ratio, 1 / ratio).toFixed(1)} times as many chains a second as ${slower.replace(/,$/, '')}`,
  );
}

export function raceAsText(race: TaskRun<'race'>): string {
  const lines = RACERS.map((backend, k) => {
    const lane = race.results[k];
    if (!lane?.result) return `${LANE_NAMES[backend]}: ${lane?.error ?? 'did not run'}`;
    const measures = laneFacts(lane).map(([label, text]) => `${label.toLowerCase()} ${text}`);
    return `${LANE_NAMES[backend]} (${lane.result.run.adapter}): ${measures.join('; ')}`;
  });
  const { problem, options } = race.question;
  return [`discpack race: ${problemInWords(problem)}, seed ${options.seed}`, ...lines, verdictOf(race)].join(
    '\n',
  );
}

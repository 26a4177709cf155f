import { signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import { isSoftware } from '../../gpu/device.js';
import { plainProblem } from '../../problem/problem.js';
import type { SolveResult } from '../../result/result.js';
import type { Backend } from '../../run.js';
import { counted, grouped } from '../../words.js';
import { digits, duration, sentence } from '../format.js';
import { FORMS } from './forms.js';
import { startJob, stopping } from './job.js';
import { emptyScene, startFollowing } from './scene.js';
import { solveAndKeep } from './solve.js';
import { resetWatch } from './watch.js';

export const RACERS: Backend[] = ['gpu', 'cpu'];

/** WebGPU may be a software adapter, so its lane is not called the GPU. */
export const LANE_NAMES: Record<Backend, string> = { gpu: 'WebGPU', cpu: 'CPU' };

export interface Race {
  container: string;
  n: number;
  seed: number;
  /** A backend's result, or why it has none. */
  lanes: Partial<Record<Backend, SolveResult | string>>;
}

export const race = signal<Race | null>(null);

export const rateOf = ({ run }: SolveResult): number => (run.seconds > 0 ? run.chains / run.seconds : 0);

export const MEASURES: [label: string, text: (result: SolveResult) => string][] = [
  ['Chains a second', (result) => grouped(rateOf(result))],
  ['Best radius', ({ radius }) => digits(radius, 12)],
  ['Found after', ({ run }) => duration(run.secondsToBest)],
  ['Searched for', ({ run }) => duration(run.seconds)],
];

/** The backends take turns, because side by side each would slow the other. */
export function startRace(): void {
  startJob('race', (settings) => {
    const container = FORMS.race.container.read();
    const n = FORMS.race.n.read();
    const problem = plainProblem(container, n);
    return async () => {
      race.value = { container: container.spelling, n, seed: settings.seed, lanes: {} };
      startFollowing(emptyScene(container));
      for (const backend of RACERS) {
        if (stopping.value) return;
        resetWatch(problem);
        const lane = await solveAndKeep(problem, { ...settings, backend }).then(
          ({ result }) => result,
          messageOf,
        );
        race.value = { ...race.value, lanes: { ...race.value.lanes, [backend]: lane } };
      }
    };
  });
}

export function verdictOf({ lanes: { gpu, cpu } }: Race): string | null {
  if (typeof gpu !== 'object' || typeof cpu !== 'object') return null;
  const ratio = rateOf(gpu) / rateOf(cpu);
  if (!(ratio > 0 && ratio < Infinity)) return 'The race was too short to compare the speeds.';
  const names = [`WebGPU${isSoftware(gpu.run.adapter) ? ', on a software adapter,' : ''}`, 'the CPU workers'];
  const [faster, slower] = ratio >= 1 ? names : names.toReversed();
  return sentence(
    `${faster} ran ${Math.max(ratio, 1 / ratio).toFixed(1)} times as many chains a second as ${slower.replace(/,$/, '')}`,
  );
}

export function raceAsText(finished: Race): string {
  const lines = RACERS.map((backend) => {
    const lane = finished.lanes[backend] ?? 'did not run';
    if (typeof lane === 'string') return `${LANE_NAMES[backend]}: ${lane}`;
    const measures = MEASURES.map(([label, text]) => `${label.toLowerCase()} ${text(lane)}`);
    return `${LANE_NAMES[backend]} (${lane.run.adapter}): ${measures.join('; ')}`;
  });
  const heading = `discpack race: ${counted(finished.n, 'circle')} in ${finished.container}, seed ${finished.seed}`;
  return [heading, ...lines, verdictOf(finished) ?? ''].join('\n').trim();
}

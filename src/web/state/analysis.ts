import { computed, effect, signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import type { Analysis, Result } from '../../library/exports.js';
import { hasObstacles } from '../../problem/surroundings.js';
import { statusOfResult } from '../../result/stored.js';
import { saveFile } from '../save-file.js';
import { analyst, tools } from '../workers/connections.js';
import { activeRun } from './runs.js';
import { following, type Scene, scene } from './stage.js';

/** The polynomial search that runs unasked is short, because most large packings have none within reach. */
const QUICK = { seconds: 2 };
export const THOROUGH = { seconds: 60, degree: 64 };

interface Study {
  scene: Scene;
  analysis?: Analysis;
  error?: string;
  /** The polynomial search that is under way, or else the last that ran. */
  effort: 'quick' | 'thorough';
  pending: boolean;
}

const latest = signal<Study | null>(null);

/** The exact analysis of the packing on the stage, as far as it has got. */
export const study = computed(() => (latest.value?.scene === scene.value ? latest.value : null));

async function analyze(shown: Scene & { result: Result }, effort: Study['effort']): Promise<void> {
  let current: Study = { analysis: study.peek()?.analysis, scene: shown, effort, pending: true };
  latest.value = current;
  const update = (change: Partial<Study>): void => {
    if (latest.peek() !== current) return;
    current = { ...current, ...change };
    latest.value = current;
  };
  try {
    // The digits come first, since they need not wait for the polynomial.
    for (const options of effort === 'quick' ? [{ degree: 0 }, QUICK] : [THOROUGH]) {
      update({ analysis: await analyst.call((api) => api.analyze(shown.result, options)) });
    }
    update({ pending: false });
  } catch (error) {
    update({ pending: false, error: messageOf(error) });
  }
}

export function searchLonger(): void {
  if (subject.value) void analyze(subject.value, 'thorough');
}

// A range or a race passes through packings that nobody has chosen, and needs the cores itself.
const subject = computed(() => {
  const passing = following.value && activeRun.value !== undefined;
  const shown = scene.value;
  if (shown && hasObstacles(shown.packing.problem)) return null;
  // An analysis is of the optimum itself, which a search that ran out of time has not reached.
  return shown?.kind === 'optimum' && !passing && statusOfResult(shown.result) !== 'late' ? shown : null;
});

effect(() => {
  const shown = subject.value;
  latest.value = null;
  if (analyst.busy) analyst.end('another packing was chosen');
  if (shown) void analyze(shown, 'quick');
});

/** As `discpack analyze --json` prints it. */
export async function downloadAnalysis(analysis: Analysis): Promise<void> {
  const name = `${analysis.container.split(':')[0]}-${analysis.n}-analysis.json`;
  saveFile(name, await tools.call((api) => api.write(analysis, 'json')));
}

import { computed, signal } from '@preact/signals';
import type { FitOptions } from '../../fit/fit.js';
import { parseContainer } from '../../geometry/parse-container.js';
import { parseProblem, type WrittenProblem } from '../../problem/parse.js';
import { asCircles, type Problem, plainProblem } from '../../problem/problem.js';
import type { Backend, Method } from '../../run.js';
import type { BackendOptions, SearchOptions } from '../../search/options.js';
import { checkMethodTakes } from '../../search/validate.js';
import { parseRange } from '../../sweep/range.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { GALLERY_SIZE } from '../storage-key.js';
import { allValid, type Field, field, length, oneOf, optional, positive, wholeNumber } from './field.js';

export const TASKS = { search: 'Search', fit: 'How many fit?', race: 'Race', range: 'Range', prove: 'Prove' };
export type Task = keyof typeof TASKS;

export const METHOD_NAMES: Record<Method, string> = {
  auto: 'Automatic',
  anneal: 'Anneal',
  'grid-anneal': 'Grid anneal',
  'quasi-newton': 'Quasi-Newton',
};
export const BACKENDS: Record<Backend | 'auto', string> = { auto: 'Automatic', gpu: 'GPU', cpu: 'CPU' };

export const PLACED = { '': 'Circles', true: 'Points' };
export const LAYOUTS: Record<NonNullable<FitOptions['layout']>, string> = {
  auto: 'Free',
  rows: 'Any rows',
  square: 'Square rows',
  hexagonal: 'Hexagonal rows',
};

const MAX_WORD = 2 ** 32 - 1;
const MAX_THREADS = 256;

export const task = signal<Task>('search');

const container = field('triangle', parseContainer);
const n = field('18', wholeNumber(1, MOST_CIRCLES.searched));
const placed = (): Field<boolean> => field('', (text) => oneOf(PLACED)(text) === 'true');
const points = placed();
const time = field('', optional(positive));
const chains = field('', optional(wholeNumber(1, MAX_WORD)));
const seed = field('', optional(wholeNumber(0, MAX_WORD)));
const threads = field('', optional(wholeNumber(1, MAX_THREADS)));
const top = field('', optional(wholeNumber(1, GALLERY_SIZE)));
const backend = field('auto', oneOf(BACKENDS));
const adapter = field(
  '',
  optional((text) => text.split(',').map((name) => name.trim())),
);
const method = field('auto', (text): Method => {
  const chosen = oneOf(METHOD_NAMES)(text);
  if (allValid({ container, n })) {
    checkMethodTakes(chosen, plainProblem(container.read(), n.read()));
  }
  return chosen;
});

/** The fields of each task, under their names in the URL. Tasks share the fields that mean the same. */
export const FORMS = {
  search: {
    container,
    n,
    points,
    diameter: field('', optional(length('the size'))),
    gap: field('', optional(length('the gap', true))),
    margin: field('', optional(length('the margin', true))),
    time,
    chains,
    seed,
    method,
    backend,
    adapter,
    threads,
    top,
  },
  fit: {
    container: field('rectangle:42x66', parseContainer),
    points: placed(),
    diameter: field('14', length('the size')),
    gap: field('0', length('the gap', true)),
    margin: field('0', length('the margin', true)),
    layout: field('auto', oneOf(LAYOUTS)),
    time,
    chains,
    seed,
    backend,
    adapter,
    threads,
  },
  race: { container, n, time: field('3', positive), chains, seed, threads },
  range: {
    container,
    points,
    range: field('2..20', parseRange),
    time: field('1', optional(positive)),
    chains,
    seed,
    method,
    backend,
    adapter,
    threads,
  },
  prove: { container, n, radius: field('', optional(length('the radius'))), time, threads },
} satisfies Record<Task, Record<string, Field<unknown>>>;

/** One field holds the diameter of circles or the spacing of points, which have no gap. */
export function sizesOf({
  points,
  diameter,
  gap,
  margin,
}: typeof FORMS.search | typeof FORMS.fit): WrittenProblem {
  return points.read()
    ? { points: true, spacing: diameter.read(), margin: margin.read() }
    : { diameter: diameter.read(), gap: gap.read(), margin: margin.read() };
}

/** The search form's problem, with its gap and margin unless it is to be scaled. Throws while a field is wrong. */
export function readSearchProblem(): Problem {
  const problem = parseProblem({ ...sizesOf(FORMS.search), container: container.read() }, n.read());
  if (problem.kinds[0].radius) return plainProblem(problem.container, n.read());
  return n.read() > 1 ? problem : asCircles(problem);
}

export const searchProblem = computed((): Problem | null => {
  try {
    return readSearchProblem();
  } catch {
    // The fields show what is wrong, or else starting does.
    return null;
  }
});

export type Settings = Pick<SearchOptions, 'method' | 'seconds' | 'chains'> &
  BackendOptions & { seed: number };
export type SettingFields = Pick<typeof FORMS.search, 'time' | 'threads'> &
  Partial<Pick<typeof FORMS.search, 'seed' | 'chains' | 'method' | 'backend' | 'adapter' | 'top'>>;

/** Short enough to read out or type. */
export function shortSeed(): number {
  return Math.floor(Math.random() * 1e6);
}

export function settingsOf(fields: SettingFields): Settings {
  return {
    seconds: fields.time.read(),
    chains: fields.chains?.read(),
    seed: fields.seed?.read() ?? shortSeed(),
    method: fields.method?.read(),
    backend: fields.backend?.read(),
    adapters: fields.adapter?.read(),
    threads: fields.threads.read(),
  };
}

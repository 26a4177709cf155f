// From the fields of a task to the options of the library. Each reader throws while a field is wrong.

import { computed } from '@preact/signals';
import type { FitOptions, ProveOptions, SolveOptions } from '../../library/exports.js';
import { parseProblem, type WrittenProblem } from '../../problem/parse.js';
import { asCircles, type Problem, plainProblem } from '../../problem/problem.js';
import { hasObstacles } from '../../problem/surroundings.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { containerChoice, type DrawingFile } from './container.js';
import { FORMS } from './forms.js';
import type { Asked } from './stage.js';

/** `options` is all that the library is given. */
interface Posed<Options> extends Asked {
  readonly options: Options;
}

export interface Questions {
  search: Posed<SolveOptions>;
  fit: Posed<FitOptions>;
  race: Posed<SolveOptions>;
  range: Posed<Omit<SolveOptions, 'n'>> & { counts: number[] };
  prove: Posed<ProveOptions>;
}

const DEFAULT_LISTED = 8;

/** Short enough to read out or type. */
export function shortSeed(): number {
  return Math.floor(Math.random() * 1e6);
}

function budgetIn({
  time,
  chains,
  seed,
  threads,
}: (typeof FORMS)['search' | 'fit' | 'race' | 'range']): Pick<
  SolveOptions,
  'seconds' | 'chains' | 'seed' | 'threads'
> {
  return {
    seconds: time.read(),
    chains: chains.read(),
    seed: seed.read() ?? shortSeed(),
    threads: threads.read(),
  };
}

function deviceIn({
  backend,
  adapter,
}: (typeof FORMS)['search' | 'fit' | 'range']): Pick<SolveOptions, 'backend' | 'adapters'> {
  return { backend: backend.read(), adapters: adapter.read() };
}

/** One field holds the diameter of circles or the spacing of points, which have no gap. */
function sizesIn(form: (typeof FORMS)['search' | 'fit']): WrittenProblem {
  const { points, diameter, gap, margin, origin, avoid, fixed } = form;
  const around = { origin: origin.read(), avoid: avoid.read(), fixed: fixed.read() };
  return points.read()
    ? { points: true, spacing: diameter.read(), margin: margin.read(), ...around }
    : { diameter: diameter.read(), gap: gap.read(), margin: margin.read(), ...around };
}

/** A lone point is placed as a circle is. */
export function problemOfCount(written: Parameters<typeof parseProblem>[0], n: number): Problem {
  const problem = parseProblem(written, n);
  return n > 1 || hasObstacles(problem) ? problem : asCircles(problem);
}

function readSearchProblem(): Problem {
  const { container, n } = FORMS.search;
  return problemOfCount({ ...sizesIn(FORMS.search), container: container.read() }, n.read());
}

function posed<Options>(problem: Problem, options: Options): Posed<Options & { container: string }> {
  const container = containerChoice.value;
  return { problem, container, options: { container: FORMS.search.container.read().spelling, ...options } };
}

export const READ_QUESTION: { [Name in keyof Questions]: () => Questions[Name] } = {
  search() {
    const form = FORMS.search;
    const n = form.n.read();
    // A search for points among fixed ones gives only its best.
    const lists = n <= MOST_CIRCLES.listedByDefault && !(form.points.read() && form.fixed.read());
    const top = form.top.read() ?? (lists ? DEFAULT_LISTED : 1);
    const settings = { ...budgetIn(form), ...deviceIn(form), method: form.method.read(), top };
    return posed(readSearchProblem(), { ...sizesIn(form), ...settings, n });
  },
  fit() {
    const form = FORMS.fit;
    const settings = { ...budgetIn(form), ...deviceIn(form) };
    const problem = parseProblem({ ...sizesIn(form), container: form.container.read() });
    return posed(problem, { ...sizesIn(form), layout: form.layout.read(), ...settings });
  },
  race() {
    const form = FORMS.race;
    return posed(plainProblem(form.container.read(), form.n.read()), { ...budgetIn(form), n: form.n.read() });
  },
  range() {
    const form = FORMS.range;
    const points = form.points.read();
    const options = { points, ...budgetIn(form), ...deviceIn(form), method: form.method.read() };
    return {
      ...posed(parseProblem({ container: form.container.read(), points }), options),
      counts: form.range.read(),
    };
  },
  prove() {
    const { container, n, radius, time, threads } = FORMS.prove;
    const options = { n: n.read(), radius: radius.read(), seconds: time.read(), threads: threads.read() };
    return posed(plainProblem(container.read(), n.read()), options);
  },
};

export const searchProblem = computed((): Problem | null => {
  try {
    return readSearchProblem();
  } catch {
    // The fields show what is wrong, or else starting does.
    return null;
  }
});

export const FIXED_FILE = 'fixed.csv';

/** The same question for the command line. A container that was read from a drawing is named by its file. */
export function commandOf(
  command: 'solve' | 'fit' | 'prove',
  options: object,
  drawing?: DrawingFile,
): string {
  const quoted = (value: unknown): string =>
    /^[\w.,:=/+-]+$/.test(String(value)) ? String(value) : `'${String(value).replaceAll("'", `'\\''`)}'`;
  const { n, seconds, adapters = [], avoid = [], fixed, ...others }: Partial<SolveOptions> = options;
  const source = drawing?.error ? undefined : drawing;
  const { layers = [], inside = [], drawingUnit, closeGaps } = source?.options ?? {};
  const flags = [
    ...Object.entries({
      ...others,
      container: source?.file.name ?? others.container,
      'drawing-unit': drawingUnit,
      'close-gaps': closeGaps,
      fixed: fixed?.length ? FIXED_FILE : undefined,
      time: seconds && `${seconds}s`,
    }),
    ...Object.entries({ layer: layers, inside, avoid, adapter: adapters }).flatMap(([name, values]) =>
      values.map((value) => [name, value]),
    ),
  ]
    .filter(([, value]) => value !== undefined && value !== false && value !== 'auto')
    .map(([name, value]) => (value === true ? `--${name}` : `--${name} ${quoted(value)}`));
  return ['discpack', command, ...(n ? [n] : []), ...flags].join(' ');
}

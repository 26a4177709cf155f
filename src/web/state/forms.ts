// The fields of every task.

import { batch, computed, effect, signal } from '@preact/signals';
import { InputError } from '../../errors.js';
import type { Container } from '../../geometry/container.js';
import type { FitOptions } from '../../library/exports.js';
import { writtenProblem } from '../../problem/parse.js';
import { countOf, type Problem } from '../../problem/problem.js';
import type { WrittenSurroundings } from '../../problem/surroundings.js';
import { refusalOf, spellingInProofs } from '../../proof/goal.js';
import type { Backend, Method } from '../../run.js';
import { parseRange } from '../../sweep/range.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { trimmed, withUnit } from '../format.js';
import { givenRadius } from '../measures.js';
import { GALLERY_SIZE } from '../storage-key.js';
import {
  type ContainerChoice,
  chosenContainer,
  chosenSurroundings,
  containerChoice,
  outlineFor,
} from './container.js';
import {
  errorOf,
  type Field,
  fieldIn,
  length,
  oneOf,
  optional,
  positive,
  type Texts,
  wholeNumber,
} from './field.js';
import { chooseContainer } from './stage.js';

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
/** Until the user gives a diameter, it is one at which about this many circles would fill the container's area. */
const SUGGESTED_COUNT = 25;

export const task = signal<Task>('search');
const texts: Texts = signal({});

function field<T>(name: string, initial: string, parse: (text: string) => T): Field<T> {
  return fieldIn(texts, name, initial, parse);
}

function containerField(check?: (container: Container) => void): Field<Container> {
  const read = (): Container => {
    const container = chosenContainer.value;
    if (typeof container === 'string') throw new InputError(container);
    check?.(container);
    return container;
  };
  return {
    initial: 'triangle',
    read,
    get text() {
      return containerChoice.value.text;
    },
    set text(text) {
      chooseContainer({ text, around: containerChoice.peek().around });
    },
    get error() {
      return errorOf(read);
    },
  };
}

/** One part of the container's surroundings, with the text that stands for it in a link. */
function aroundField<Name extends keyof WrittenSurroundings>(
  name: Name,
  spell: (around: WrittenSurroundings) => string | undefined,
  parse: (text: string) => unknown,
): Field<WrittenSurroundings[Name]> {
  const read = (): WrittenSurroundings[Name] => {
    if (typeof chosenSurroundings.value === 'string') throw new InputError(chosenSurroundings.value);
    const value = containerChoice.value.around?.[name];
    return value?.length ? value : undefined;
  };
  return {
    initial: '',
    read,
    get text() {
      return spell(containerChoice.value.around ?? {}) ?? '';
    },
    set text(text) {
      const choice = containerChoice.peek();
      if (text !== this.text)
        chooseContainer({ ...choice, around: { ...choice.around, [name]: text ? parse(text) : undefined } });
    },
    get error() {
      return errorOf(read);
    },
  };
}

const surroundings = {
  origin: aroundField('origin', ({ origin }) => origin, String),
  avoid: aroundField(
    'avoid',
    ({ avoid }) => avoid?.join('|'),
    (text) => text.split('|'),
  ),
  fixed: aroundField(
    'fixed',
    ({ fixed }) => fixed?.join(';'),
    (text) => text.split(';').map((disc) => disc.split(',').map((part) => Number(part.trim() || Number.NaN))),
  ),
};

/** Something that a drawing's file said and its spelling does not. Only a link sets it. */
function outlineField(
  spell: (outline: ContainerChoice['outline']) => string | undefined,
  parse: (text: string) => Partial<ContainerChoice['outline']>,
): Field<undefined> {
  return {
    initial: '',
    error: null,
    read: () => undefined,
    get text() {
      return spell(containerChoice.value.outline) ?? '';
    },
    set text(text) {
      const [choice, chosen] = [containerChoice.peek(), chosenContainer.peek()];
      if (text === this.text || typeof chosen === 'string') return;
      chooseContainer({ ...choice, outline: { ...outlineFor(chosen), ...choice.outline, ...parse(text) } });
    },
  };
}

const fromDrawing = {
  guess: outlineField(
    (outline) => outline?.guess?.note,
    (note) => ({ guess: { note } }),
  ),
  crs: outlineField(
    (outline) => outline?.crs,
    (crs) => ({ crs }),
  ),
};

const container = containerField();
const n = field('n', '18', wholeNumber(1, MOST_CIRCLES.searched));
const placed = (name: string): Field<boolean> => field(name, '', (text) => oneOf(PLACED)(text) === 'true');
const space = (name: string, what: string): Field<string | undefined> =>
  field(name, '', optional(length(what, true)));
const points = placed('points');
const time = field('time', '', optional(positive));
const chains = field('chains', '', optional(wholeNumber(1, MAX_WORD)));
const seed = field('seed', '', optional(wholeNumber(0, MAX_WORD)));
const threads = field('threads', '', optional(wholeNumber(1, MAX_THREADS)));
const method = field('method', 'auto', oneOf(METHOD_NAMES));
const backend = field('backend', 'auto', oneOf(BACKENDS));
const adapter = field(
  'adapter',
  '',
  optional((text) => text.split(',').map((name) => name.trim())),
);
const onDevice = { chains, seed, backend, adapter, threads };

/** The fields of each task, under their names in the URL. Tasks share the fields that mean the same. */
export const FORMS = {
  search: {
    container,
    n,
    points,
    diameter: field('diameter', '', optional(length('the size'))),
    gap: space('gap', 'the gap'),
    margin: space('margin', 'the margin'),
    ...surroundings,
    ...fromDrawing,
    time,
    method,
    ...onDevice,
    top: field('top', '', optional(wholeNumber(1, GALLERY_SIZE))),
  },
  fit: {
    container,
    points: placed('fit points'),
    diameter: field('fit diameter', '', length('the size')),
    gap: space('fit gap', 'the gap'),
    margin: space('fit margin', 'the margin'),
    ...surroundings,
    ...fromDrawing,
    layout: field('layout', 'auto', oneOf(LAYOUTS)),
    time,
    ...onDevice,
  },
  race: { container, n, time: field('race time', '3', positive), chains, seed, threads },
  range: {
    container,
    points,
    range: field('range', '2..20', parseRange),
    time: field('range time', '1', optional(positive)),
    method,
    ...onDevice,
  },
  prove: {
    container: containerField((chosen) => {
      if (!spellingInProofs(chosen)) throw new InputError(refusalOf(chosen));
    }),
    n: field('n', '18', wholeNumber(2, MOST_CIRCLES.proved)),
    radius: field('radius', '', optional(length('the radius'))),
    time,
    threads,
  },
} satisfies Record<Task, Record<string, Field<unknown>>>;

/** The fields that a task shows. No other can hold it up, or get into its link. */
export function fieldsInUse(name: Task): Record<string, Field<unknown>> {
  const { gap, ...others }: Record<string, Field<unknown>> = FORMS[name];
  return others.points?.text === 'true' ? others : FORMS[name];
}

/** Fills in Search, or for a problem with no count "How many fit?", and turns to it. */
export function fillForm(problem: Problem): void {
  const [written, count, radius] = [writtenProblem(problem), countOf(problem), givenRadius(problem)];
  const name = Number.isFinite(count) ? 'search' : 'fit';
  batch(() => {
    task.value = name;
    if (name === 'search') n.text = String(count);
    FORMS[name].points.text = written.points ? 'true' : '';
    FORMS[name].diameter.text = radius ? withUnit(trimmed(2 * radius), problem.container) : '';
    FORMS[name].gap.text = written.gap ?? '';
    FORMS[name].margin.text = written.margin ?? '';
  });
}

const suggestedDiameter = computed(() => {
  const chosen = chosenContainer.value;
  if (typeof chosen === 'string') return null;
  return withUnit(trimmed(Math.min(chosen.inradius, Math.sqrt(chosen.area / SUGGESTED_COUNT)), 2), chosen);
});

let suggested: string | undefined;

/** The lengths in a task's fields, as typed. */
export function lengthsGiven(name: Task, withSuggested: boolean): string[] {
  const { diameter, gap, margin } = fieldsInUse(name);
  const isLeftOut = !withSuggested && name === 'fit' && diameter.text === suggested;
  return [isLeftOut ? undefined : diameter, gap, margin].flatMap((each) => each?.text.trim() || []);
}

/** Keeps a diameter that suits the container in "How many fit?", until the user gives one. */
export function suggestDiameters(): void {
  effect(() => {
    const diameter = suggestedDiameter.value;
    if (diameter === null || texts.peek()['fit diameter'] !== suggested) return;
    suggested = diameter;
    FORMS.fit.diameter.text = diameter;
  });
}

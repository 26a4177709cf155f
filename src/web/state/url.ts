// The address of the page, which repeats the last run.
import { signal } from '@preact/signals';
import { quote } from '../../errors.js';
import { FORMS, fieldsInUse, TASKS, type Task, task } from './forms.js';

/** A longer value goes after the #, which no server is sent: many refuse an address of a few thousand bytes. */
const LONGEST_IN_QUERY = 1000;
/** What a link to a fit means if it names neither. */
const FIT_DEFAULTS = { container: 'rectangle:42x66', diameter: '14' };

/** What was wrong with the link, beyond what the fields themselves show. */
export const linkFaults = signal<readonly string[]>([]);

function whyUnused(name: string, own: Task): string {
  if (Object.hasOwn(FORMS[own], name)) return `points have no ${name}`;
  const others = Object.entries(TASKS).filter(([other]) => Object.hasOwn(FORMS[other as Task], name));
  if (others.length > 0) return `it belongs to ${others.map(([, label]) => `“${label}”`).join(', ')}`;
  return `“${TASKS[own]}” takes ${Object.keys(FORMS[own]).join(', ')}`;
}

/** Fills the fields from the URL, as written, so that a bad value shows beside its field. Returns whether it names a task. */
export function readUrl(): boolean {
  const given = [location.search, location.hash].flatMap((part) => [...new URLSearchParams(part.slice(1))]);
  // Of several with one name, the first counts.
  const { task: named = 'search', ...values } = Object.fromEntries(given.toReversed());
  const faults: string[] = [];
  const isTask = Object.hasOwn(TASKS, named);
  if (isTask) task.value = named as Task;
  else faults.push(`the link names the task ${quote(named)}; use ${Object.keys(TASKS).join(', ')}`);
  const wanted: Record<string, string> = { ...(task.value === 'fit' && FIT_DEFAULTS), ...values };
  for (const [name, field] of Object.entries(FORMS[task.value])) field.text = wanted[name] ?? field.text;
  for (const name of new Set(given.map(([each]) => each))) {
    const all = new Set(given.filter(([each]) => each === name).map(([, value]) => value));
    const isUsed = name === 'task' || Object.hasOwn(fieldsInUse(task.value), name);
    // Earlier releases wrote a gap of 0 into links for points.
    if (!isUsed && !(name === 'gap' && values.gap === '0'))
      faults.push(`the link’s ${quote(name)} was not used: ${whyUnused(name, task.value)}`);
    else if (all.size > 1)
      faults.push(`the link gives ${quote(name)} more than once, and the first was used`);
  }
  linkFaults.value = faults;
  return isTask;
}

/** Makes the URL repeat the run that is starting. */
export function writeUrl(name: Task, seed?: number): void {
  const [query, fragment] = [
    new URLSearchParams(name === 'search' ? {} : { task: name }),
    new URLSearchParams(),
  ];
  for (const [key, { text, initial }] of Object.entries(fieldsInUse(name))) {
    const value = text.trim();
    // A link must mean the same if the starting values change, so only "no choice made" is left out.
    if (value === 'auto' || (value === '' && initial === '')) continue;
    (value.length > LONGEST_IN_QUERY ? fragment : query).set(key, value);
  }
  if (seed !== undefined) query.set('seed', String(seed));
  const legible = (part: URLSearchParams): string => part.toString().replace(/%3A|%2C/g, decodeURIComponent);
  history.replaceState(null, '', `?${legible(query)}${fragment.size > 0 ? `#${legible(fragment)}` : ''}`);
}

import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { InputError, messageOf, quote } from '../../errors.js';
import { parseLength } from '../../units/length.js';

/** What the user typed, kept as typed, and what it means. */
export interface Field<T> {
  text: Signal<string>;
  initial: string;
  error: ReadonlySignal<string | null>;
  /** Throws while there is an error. */
  read(): T;
}

type Parser<T> = (text: string) => T;

export function field<T>(initial: string, parse: Parser<T>): Field<T> {
  const text = signal(initial);
  const read = (): T => parse(text.value.trim());
  const error = computed(() => {
    try {
      read();
      return null;
    } catch (thrown) {
      return messageOf(thrown);
    }
  });
  return { text, initial, error, read };
}

export function allValid(fields: Record<string, Field<unknown>>): boolean {
  return Object.values(fields).every(({ error }) => error.value === null);
}

function refusal(wanted: string, text: string): InputError {
  return new InputError(text === '' ? `enter ${wanted}` : `enter ${wanted}, not ${quote(text)}`);
}

function numberWhere(wanted: string, accepts: (value: number) => boolean): Parser<number> {
  return (text) => {
    const value = /^[\d.e+-]+$/i.test(text) ? Number(text) : Number.NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw refusal(wanted, text);
    return value;
  };
}

export const positive = numberWhere('a positive number, such as 2.5', (value) => value > 0);

/** A length stays as typed, for the library to read. */
export function length(what: string, orZero = false): Parser<string> {
  return (text) => {
    parseLength(text, what, orZero);
    return text;
  };
}

export function wholeNumber(least: number, most: number): Parser<number> {
  return numberWhere(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export function optional<T>(parse: Parser<T>): Parser<T | undefined> {
  return (text) => (text === '' ? undefined : parse(text));
}

export function oneOf<T extends string>(labels: Record<T, string>): Parser<T> {
  return (text) => {
    if (Object.hasOwn(labels, text)) return text as T;
    throw new InputError(`${quote(text)} is not one of the choices; pick one from the list`);
  };
}

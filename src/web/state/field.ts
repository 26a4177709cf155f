import type { Signal } from '@preact/signals';
import { InputError, messageOf, quote } from '../../errors.js';
import { parseLength } from '../../units/length.js';

/** What the user typed, kept as typed, and what it means. */
export interface Field<T> {
  text: string;
  readonly initial: string;
  readonly error: string | null;
  /** Throws while there is an error. */
  read(): T;
}

/** All that is typed in a form, by the names of its fields. */
export type Texts = Signal<Readonly<Record<string, string>>>;

type Parser<T> = (text: string) => T;

/** Fields of one name share their text, though each may read it in its own way. */
export function fieldIn<T>(texts: Texts, name: string, initial: string, parse: Parser<T>): Field<T> {
  const read = (): T => parse((texts.value[name] ?? initial).trim());
  return {
    initial,
    read,
    get text() {
      return texts.value[name] ?? initial;
    },
    set text(typed) {
      texts.value = { ...texts.peek(), [name]: typed };
    },
    get error() {
      return errorOf(read);
    },
  };
}

export function errorOf(read: () => unknown): string | null {
  try {
    read();
    return null;
  } catch (thrown) {
    return messageOf(thrown);
  }
}

export function allValid(fields: Record<string, Field<unknown>>): boolean {
  return Object.values(fields).every(({ error }) => error === null);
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

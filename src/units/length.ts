// Lengths as people write them: decimals, fractions and units, all kept exact.
import { InputError, quote } from '../errors.js';
import { exactProduct, exactQuotient, exactSum, numberOf } from '../numeric/fraction.js';

export type LengthUnit = 'mm' | 'cm' | 'm' | 'in' | 'ft';

/** Lengths outside this range would overflow or vanish in the products that the geometry forms. */
export const [MIN_LENGTH, MAX_LENGTH] = [1e-30, 1e30];
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/;

export const MILLIMETRES: Record<LengthUnit, string> = {
  mm: '1',
  cm: '10',
  m: '1000',
  in: '25.4',
  ft: '304.8',
};
const UNIT_NAMES: [RegExp, LengthUnit][] = [
  [/^(?:mm|millimet(?:er|re)s?)$/, 'mm'],
  [/^(?:cm|centimet(?:er|re)s?)$/, 'cm'],
  [/^(?:m|met(?:er|re)s?)$/, 'm'],
  [/^(?:in|inch(?:es)?|["″”]|'')$/, 'in'],
  [/^(?:ft|f(?:oo|ee)t|['′’])$/, 'ft'],
];
/** Units that no result can state, each as so many of one that it can. */
const CONVERTED_UNITS: [RegExp, Measure][] = [
  [/^(?:km|kilomet(?:er|re)s?)$/, { value: '1000', unit: 'm', written: 'km' }],
  [/^(?:yds?|yards?)$/, { value: '3', unit: 'ft', written: 'yd' }],
  [/^(?:[uµμ]m|microns?|micromet(?:er|re)s?)$/, { value: '0.001', unit: 'mm', written: 'µm' }],
  [/^pt$/, { value: '127/360', unit: 'mm', written: 'pt' }],
  [/^px$/, { value: '127/480', unit: 'mm', written: 'px' }],
];
const MIXED = /^([+-]?)(?:(\d{1,30})(?:\s+|\s*-\s*))?(\d{1,200})\s*\/\s*(\d{1,200})$/;
const FEET_AND_INCHES = /^(\d+)\s*(?:ft|['′’])[\s-]*(\d.*)$/;
const MAX_TEXT = 2000;

/** A number, or text such as `2.5`, `8 3/4` or `51 mm`. */
export type Length = number | string;

export interface Measure {
  /** A decimal or p/q. */
  readonly value: string;
  readonly unit?: LengthUnit;
  /** The unit that it was given in, if it was converted from that. */
  readonly written?: string;
}

export function unitNamed(name: string): LengthUnit | undefined {
  return UNIT_NAMES.find(([pattern]) => pattern.test(name.trim().toLowerCase()))?.[1];
}

/** Undefined for text that is no length. A decimal keeps its digits as written. */
export function measureOf(written: string): Measure | undefined {
  if (written.length > MAX_TEXT) return undefined;
  const text = written
    .toLowerCase()
    .replace(/[¼-¾⅐-⅞]/, (glyph) => ` ${glyph.normalize('NFKD')}`)
    .replace('⁄', '/')
    .trim();
  if (DECIMAL.test(text)) return { value: text };
  const [, feet, rest] = FEET_AND_INCHES.exec(text) ?? [];
  if (feet) {
    const inches = measureOf(rest);
    if (!inches || (inches.unit ?? 'in') !== 'in') return undefined;
    return { value: exactSum(exactProduct(feet, '12'), inches.value), unit: 'in' };
  }
  const end = text.split('').findLastIndex((letter) => /[\d.]/.test(letter)) + 1;
  const [value, unit] = [exactOf(text.slice(0, end)), unitNamed(text.slice(end))];
  const other = CONVERTED_UNITS.find(([pattern]) => pattern.test(text.slice(end).trim()))?.[1].written;
  if (value !== undefined && other) return convertedFrom({ value }, other);
  return value === undefined || (end < text.length && !unit) ? undefined : { value, unit };
}

function exactOf(text: string): string | undefined {
  if (DECIMAL.test(text)) return text;
  const [, sign, whole = '0', top, bottom] = MIXED.exec(text) ?? [];
  if (!(Number(bottom) > 0)) return undefined;
  return exactProduct(`${sign}1`, exactSum(whole, `${top}/${bottom}`));
}

/** A positive length, or also 0 if `orZero`. `what` names it in the error. */
export function parseLength(length: Length, what: string, orZero = false): Measure {
  const measure = ['string', 'number'].includes(typeof length) ? measureOf(String(length)) : undefined;
  const size = measure ? numberOf(measure.value) : Number.NaN;
  if (measure && size >= MIN_LENGTH && size <= MAX_LENGTH) return measure;
  if (orZero && size === 0) return { value: '0' };
  throw new InputError(
    `${what} must be ${orZero ? '0 or ' : ''}a positive number from ${MIN_LENGTH} to ${MAX_LENGTH}, such as 2.5, 8 3/4 or 51mm, not ${quote(String(length).trim())}`,
  );
}

/** A bare number is taken to be in `unit` already. */
export function inUnit({ value, unit: own }: Measure, unit?: LengthUnit): string {
  if (!own || !unit || own === unit) return value;
  return exactQuotient(exactProduct(value, MILLIMETRES[own]), MILLIMETRES[unit]);
}

/** The first unit among some lengths, each with its name. Where there are two, a bare number could mean either. */
export function unitInPlay(
  named: readonly (readonly [what: string, measure: Measure])[],
): LengthUnit | undefined {
  const units = [...new Set(named.flatMap(([, { unit }]) => unit ?? []))];
  const bare = named.find(([, { value, unit }]) => !unit && numberOf(value) !== 0);
  if (bare && units.length > 1) {
    throw new InputError(`${bare[0]} has no unit, and could be in ${units.join(' or ')}; add the unit`);
  }
  const written = named.find(([, measure]) => measure.written)?.[1].written;
  if (bare && written) {
    throw new InputError(`${bare[0]} has no unit, and could be in ${written} or ${units[0]}; add the unit`);
  }
  return units[0];
}

/** The lengths of one spelling, in the first unit that it names. */
export function inOneUnit(
  given: readonly Measure[],
  stated?: LengthUnit,
): { lengths: string[]; unit?: LengthUnit } {
  // In 2x1km, both are in km.
  const written = [...new Set(given.flatMap((measure) => measure.written ?? measure.unit ?? []))];
  const measures = given.map((measure) =>
    stated || measure.unit || written.length !== 1
      ? measure
      : { ...measure, ...convertedFrom(measure, written[0]) },
  );
  const unit = stated ?? unitInPlay(measures.map((measure) => [`the container's ${measure.value}`, measure]));
  return { lengths: measures.map((measure) => inUnit(measure, unit)), ...(unit && { unit }) };
}

function convertedFrom({ value }: Measure, written: string): Measure | undefined {
  const one = CONVERTED_UNITS.find(([, measure]) => measure.written === written)?.[1];
  return one && { ...one, value: exactProduct(value, one.value) };
}

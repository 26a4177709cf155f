import type { Element } from '@xmldom/xmldom';
import { InputError, quote } from '../../errors.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const PIXELS_PER: Readonly<Record<string, number>> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
};

const LENGTH = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?) ?([a-z]{0,3}|%)$/;

export function lengthAttribute(element: Element, name: string): { value: number; unit: string } | undefined {
  const text = element.getAttribute(name)?.trim().toLowerCase();
  if (!text || text === 'auto') return undefined;
  const [, digits, unit] = LENGTH.exec(text) ?? [];
  if (!Number.isFinite(Number(digits))) throw unreadable(name, text);
  return { value: Number(digits), unit };
}

/** In user units. A percentage is of the viewport: its width, its height or, for a radius, a mean of both. */
export function lengthAt(element: Element, name: string, viewport: Size | undefined): number | undefined {
  const measure = lengthAttribute(element, name);
  if (!measure) return undefined;
  const { value, unit } = measure;
  if (unit in PIXELS_PER) return value * PIXELS_PER[unit];
  if (unit !== '%' || !viewport) throw unreadable(name, `${value}${unit}`);
  const { width, height } = viewport;
  const whole = name === 'r' ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(name) ? width : height;
  return (value / 100) * whole;
}

function unreadable(name: string, text: string): InputError {
  return new InputError(
    `${name} is ${quote(text)}, which is not a fixed length; write it like 12.5 or 12.5mm`,
  );
}

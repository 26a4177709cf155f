import type { Element } from '@xmldom/xmldom';
import svgpath from 'svgpath';
import { type Affine, compose, IDENTITY, scaling, translation } from '../../curves/affine.js';
import { InputError, quote } from '../../errors.js';
import type { LengthUnit } from '../../units/length.js';
import { lengthAt, lengthAttribute, PIXELS_PER, type Size } from './lengths.js';
import type { Style } from './style.js';

/** A user space: how it lies in the one around it, and the size that its percentages refer to. */
export interface Space {
  readonly map: Affine;
  readonly viewport?: Size;
}

const UNITS: Readonly<Record<string, LengthUnit>> = {
  mm: 'mm',
  cm: 'cm',
  in: 'in',
  pt: 'mm',
  pc: 'mm',
  q: 'mm',
};

const FLIP: Affine = [1, 0, 0, -1, 0, 0];

interface Page extends Space {
  readonly unit?: LengthUnit;
  readonly page?: Size;
  /** How many pixels one user unit is, where the size rests on that of a pixel. */
  readonly pixels?: number;
}

/** The outermost space, in the page's unit with y up. The page hangs from the origin, so a result can be laid over it. */
export function pageOf(root: Element, perInch: number): Page {
  const view = viewBoxOf(root);
  const measures = ['width', 'height'].map((name) => lengthAttribute(root, name));
  const unit = measures.map((measure) => UNITS[measure?.unit ?? '']).find(Boolean);
  const pixel = unit ? 1 / PIXELS_PER[unit] : 1;
  const [width, height] = measures.map((measure) => {
    if (!measure || !(measure.unit in PIXELS_PER)) return undefined;
    if (measure.value <= 0) throw new InputError('the page has no size; give it a positive width and height');
    return measure.unit === unit ? measure.value : measure.value * PIXELS_PER[measure.unit] * pixel;
  });

  if (!view) {
    const page = width && height ? { width, height } : undefined;
    const userUnit = unit ? pixel * (PIXELS_PER.in / perInch) : 1;
    const viewport = page && { width: page.width / userUnit, height: page.height / userUnit };
    return { map: compose(FLIP, scaling(userUnit)), viewport, unit, page, pixels: 1 };
  }
  const scale = !unit ? 1 : width ? width / view.width : (height ?? 0) / view.height;
  const page = {
    width: (unit && width) || scale * view.width,
    height: (unit && height) || scale * view.height,
  };
  const ratios = [width && width / view.width, height && height / view.height].flatMap(
    (ratio) => ratio ?? [],
  );
  const pixels = unit ? undefined : ratios.length > 0 ? Math.min(...ratios) : 1;
  return { map: compose(FLIP, fitView(root, view, page)), viewport: view, unit, page, pixels };
}

/** The space within a nested `svg` or a `symbol`, whose size the `use` that shows it may set. */
export function innerSpace(element: Element, use: Element | undefined, outer: Size | undefined): Space {
  const view = viewBoxOf(element);
  const [x = 0, y = 0] = ['x', 'y'].map((name) => lengthAt(element, name, outer));
  const [width, height] = (['width', 'height'] as const).map(
    (name) =>
      (use && lengthAt(use, name, outer)) ?? lengthAt(element, name, outer) ?? (outer ?? view)?.[name] ?? 0,
  );
  const fit = view ? fitView(element, view, { width, height }) : IDENTITY;
  return { map: compose(translation([x, y]), fit), viewport: view ?? { width, height } };
}

interface ViewBox extends Size {
  readonly x: number;
  readonly y: number;
}

function viewBoxOf(element: Element): ViewBox | undefined {
  const text = element.getAttribute('viewBox')?.trim();
  if (!text) return undefined;
  const values = text.split(/[\s,]+/, 5).map(Number);
  const [x, y, width, height] = values;
  if (values.length === 4 && values.every(Number.isFinite) && width > 0 && height > 0)
    return { x, y, width, height };
  throw new InputError(`the viewBox is ${quote(text)}; give x, y and a positive width and height`);
}

function fitView(element: Element, view: ViewBox, { width, height }: Size): Affine {
  const rule = element.getAttribute('preserveAspectRatio') ?? '';
  const stretched = [width / view.width, height / view.height];
  const uniform = rule.includes('slice') ? Math.max(...stretched) : Math.min(...stretched);
  const [across, down] = rule.includes('none') ? stretched : [uniform, uniform];
  const share = (axis: string): number =>
    rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5;
  return compose(
    translation([share('x') * (width - across * view.width), share('Y') * (height - down * view.height)]),
    scaling(across, down),
    translation([-view.x, -view.y]),
  );
}

const ARGUMENT_COUNTS = new Map([
  ['matrix', [6]],
  ['translate', [1, 2]],
  ['scale', [1, 2]],
  ['rotate', [1, 3]],
  ['skewX', [1]],
  ['skewY', [1]],
]);

export function transformOf(element: Element, style: Style): Affine {
  const text = element.getAttribute('transform')?.trim() ?? '';
  const isMoved = text !== '' && text !== 'none';
  const hasOrigin = /[1-9]|center|right|bottom/.test(style['transform-origin'] ?? '');
  if ((style.transform ?? 'none') !== 'none' || (isMoved && hasOrigin)) {
    throw new InputError('a transform is set through CSS, which is not followed; save as plain SVG');
  }
  if (!isMoved) return IDENTITY;
  // The library skips what it cannot read, which would misplace a shape in silence.
  const steps = text
    .replace(/\)$/, '')
    .split(')')
    .map((step) => {
      const [name, list = '', extra] = step
        .replace(/^[\s,]+/, '')
        .split('(')
        .map((part) => part.trim());
      const values = (list.replace(/(?<=[\d.])-/g, ' -').match(/[^\s,]+/g) ?? []).map(Number);
      if (
        extra !== undefined ||
        !ARGUMENT_COUNTS.get(name)?.includes(values.length) ||
        !values.every(Number.isFinite)
      ) {
        throw new InputError(`the transform ${quote(text)} is malformed; correct it`);
      }
      return `${name}(${values.join()})`;
    });
  // The images of the origin and of two unit steps are the matrix.
  const path = svgpath('M0,0 l1,0 l0,1')
    .transform(steps.join(' '))
    .iterate(() => {});
  const [e, f, a, b, c, d] = path.segments.flatMap(([, ...values]) => values);
  return [a, b, c, d, e, f];
}

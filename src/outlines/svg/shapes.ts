import type { Element } from '@xmldom/xmldom';
import { compose, mapPiece, scaling, translation } from '../../curves/affine.js';
import { segment, unitArc } from '../../curves/edge.js';
import { strokesOfPathData } from '../../repair/path-data.js';
import type { Stroke } from '../../repair/stroke.js';
import { lengthAt, type Size } from './lengths.js';

type Lengths = (...names: string[]) => (number | undefined)[];

const SHAPES = new Map<string, (lengths: Lengths, element: Element) => Stroke[]>([
  ['path', (_, element) => strokesOfPathData(element.getAttribute('d')?.replace(/^none$/, '') ?? '')],
  ['polyline', (_, element) => throughPoints(element, '')],
  ['polygon', (_, element) => throughPoints(element, 'Z')],
  ['line', line],
  ['rect', rectangle],
  ['circle', (lengths) => ellipse(lengths('cx', 'cy', 'r', 'r'))],
  ['ellipse', (lengths) => ellipse(lengths('cx', 'cy', 'rx', 'ry'))],
]);

export const isShape = (tag: string): boolean => SHAPES.has(tag);

export function strokesOfShape(element: Element, viewport: Size | undefined): Stroke[] {
  const lengths: Lengths = (...names) => names.map((name) => lengthAt(element, name, viewport));
  return SHAPES.get(element.localName ?? '')?.(lengths, element) ?? [];
}

function throughPoints(element: Element, ending: string): Stroke[] {
  const points = element.getAttribute('points')?.trim().replace(/,$/, '');
  return points ? strokesOfPathData(`M${points}${ending}`) : [];
}

function line(lengths: Lengths): Stroke[] {
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = lengths('x1', 'y1', 'x2', 'y2');
  return [{ pieces: [segment([x1, y1], [x2, y2])], closed: false }];
}

function ellipse([x = 0, y = 0, across, down]: (number | undefined)[]): Stroke[] {
  const [rx, ry] = [across ?? down ?? 0, down ?? across ?? 0];
  if (rx <= 0 || ry <= 0) return [];
  const frame = compose(translation([x, y]), scaling(rx, ry));
  return [{ pieces: unitArc(0, 2 * Math.PI).map((arc) => mapPiece(frame, arc)), closed: true }];
}

function rectangle(lengths: Lengths): Stroke[] {
  const [x = 0, y = 0, width = 0, height = 0, across, down] = lengths(
    'x',
    'y',
    'width',
    'height',
    'rx',
    'ry',
  );
  if (width <= 0 || height <= 0) return [];
  const [right, bottom] = [x + width, y + height];
  const [rx, ry] = [Math.min(across ?? down ?? 0, width / 2), Math.min(down ?? across ?? 0, height / 2)];
  if (rx <= 0 || ry <= 0) return strokesOfPathData(`M${x},${y} H${right} V${bottom} H${x} Z`);
  const corner = `A${rx},${ry} 0 0,1`;
  return strokesOfPathData(
    `M${x + rx},${y} H${right - rx} ${corner} ${right},${y + ry} V${bottom - ry} ${corner} ${right - rx},${bottom}
     H${x + rx} ${corner} ${x},${bottom - ry} V${y + ry} ${corner} ${x + rx},${y} Z`,
  );
}

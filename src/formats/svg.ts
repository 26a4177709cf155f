import { type Bounds, boundsOf, footOnWall } from '../geometry/boundary.js';
import { type Container, labelOf } from '../geometry/container.js';
import { drawOutline, type Pen } from '../geometry/outline.js';
import { parseContainer } from '../geometry/parse-container.js';
import type { Point } from '../numeric/point.js';
import type { Result } from '../result/result.js';
import { MILLIMETRES } from '../units/length.js';
import { inCuttingOrder } from './cutting-order.js';

export interface SvgOptions {
  /** A thumbnail: no contacts, bolder lines, fewer digits. */
  compact?: boolean;
  /** The longer side, in pixels. By default a sheet with a unit is drawn at its true size. */
  size?: number;
}

type Drawn = Pick<Result, 'container' | 'radius' | 'centers' | 'contacts' | 'rattlers' | 'points'> &
  Partial<Pick<Result, 'separation'>>;

/** The container's longer side in drawing units. Viewers work in f32, so the user's scale is left behind. */
const SPAN = 1000;
const PADDING = 12;
/** Contacts between circles smaller than this, in drawing units, would only blacken the figure. */
const MIN_CONTACT_RADIUS = 4;
/** A point is drawn as a dot, this share of the separation in radius. */
const DOT = 0.08;
/** Rattlers are paler and dashed, so that they stay distinct in greyscale. */
const COLORS = { ink: '#1b2733', circle: '#c5daee', rattler: '#fff1d0', contact: '#b3261e' };

/** In millimetres: more than any cutting bed takes. A browser cannot show a field at its true size. */
const [WIDEST_SHEET, LONGEST_SHEET] = [5_000, 50_000];

const INKSCAPE = 'http://www.inkscape.org/namespaces/inkscape';

/** A figure of a packing, in plain SVG 1.1 attributes that survive conversion to PDF. */
export function drawSvg(drawn: Drawn, { compact = false, size }: SvgOptions = {}): string {
  const container = parseContainer(drawn.container);
  const { points, separation } = drawn;
  const result = points
    ? { ...drawn, centers: points, radius: DOT * (separation ?? container.inradius) }
    : drawn;
  const onPage = !compact && size === undefined && !isField(container) && liesOnPage(container);
  // A plan is for cutting or setting out, so it has layers, and no marks that a cutter would follow.
  const isPlan = !compact && size === undefined && (onPage || container.shape.unit !== undefined);
  const trueSize = isPlan && !isField(container);
  const { minX, minY, maxX, maxY }: Bounds = { ...boundsOf(container), ...(onPage && { minX: 0, maxY: 0 }) };
  const scale = SPAN / Math.max(maxX - minX, maxY - minY);
  const radius = result.radius * scale;
  const decimals = Math.min(9, Math.max(1, (compact ? 2 : 4) - Math.floor(Math.log10(radius || 1))));
  const format = (value: number): number => Number(value.toFixed(decimals));
  const place = ([x, y]: Point): [number, number] => [format((x - minX) * scale), format((maxY - y) * scale)];
  const circle = (center: Point, r: number): string => {
    const [cx, cy] = place(center);
    return `<circle cx="${cx}" cy="${cy}" r="${format(r)}"/>`;
  };

  const stroke = Math.min(compact ? 5 : 2, radius / (compact ? 8 : 14));
  const outline = `stroke="${COLORS.ink}" stroke-width="${format(stroke)}"`;
  const dashes = compact ? '' : ` stroke-dasharray="${format(4 * stroke)} ${format(2.5 * stroke)}"`;
  // Where nothing is held, as in a layout with room to spare, the mark would tell the reader nothing.
  const loose = new Set(
    !isPlan && !points && result.rattlers.length < result.centers.length ? result.rattlers : [],
  );
  const places = trueSize ? inCuttingOrder(result.centers) : result.centers;
  const circles = (rattling: boolean): string[] =>
    places.filter((_, i) => loose.has(i) === rattling).map((center) => circle(center, radius));
  const contacts = compact || isPlan || radius < MIN_CONTACT_RADIUS ? [] : contactSegments(result, container);
  const arc = (r: number, sweep: number, to: Point): string =>
    `A${format(r * scale)},${format(r * scale)} 0 ${Number(Math.abs(sweep) > Math.PI)},${Number(sweep < 0)} ${place(to)}`;
  const pathPen: Pen<string> = {
    circle: ([x, y], r) =>
      `M${place([x + r, y])} ${arc(r, Math.PI, [x - r, y])} ${arc(r, Math.PI, [x + r, y])} Z`,
    polygon: (corners) => `M${corners.map(place).join(' L')} Z`,
    loop: (pieces) => {
      const onwards = pieces.map((piece, k) => {
        const to = pieces[(k + 1) % pieces.length].from;
        return piece.arc ? arc(piece.arc.radius, piece.arc.sweep, to) : `L${place(to)}`;
      });
      return `M${place(pieces[0].from)} ${onwards.join(' ')} Z`;
    },
  };
  const simple = {
    circle: (center: Point, r: number): string => circle(center, r * scale),
    polygon: (corners: Point[]): string => `<polygon points="${corners.map(place).join(' ')}"/>`,
    loop: (pieces: Parameters<Pen<string>['loop']>[0]): string => `<path d="${pathPen.loop(pieces)}"/>`,
  };
  const boundary =
    container.loops.length === 1
      ? drawOutline(container, simple)
      : [`<path fill-rule="evenodd" d="${drawOutline(container, pathPen).join(' ')}"/>`];
  const wallStroke = Math.min(compact ? 8 : 3, (container.inradius * scale) / 8);

  const [before, after] = [onPage ? 0 : PADDING, PADDING];
  const box = [(maxX - minX) * scale, (maxY - minY) * scale].map((side) => format(side + before + after));
  const pixels = size ?? (compact ? 160 : 640);
  const [width, height] = box.map((side) =>
    trueSize ? trueLength(side / scale, container) : Math.ceil((side * pixels) / (SPAN + 2 * PADDING)),
  );
  const count = result.centers.length;
  const what = points
    ? `${count === 1 ? 'point' : `points ${separation} apart`}`
    : `${count === 1 ? 'circle' : 'circles'} of radius ${result.radius}`;
  // The spelling was just parsed, so it holds nothing that XML would take for markup.
  const title = `${count} ${what} in ${labelOf(container)}`;
  const group = (name: string, attributes: string, children: readonly string[]): string[] => {
    const layer = isPlan ? ` id="${name}" inkscape:groupmode="layer" inkscape:label="${name}"` : '';
    return children.length === 0
      ? []
      : [`<g class="${name}"${layer} ${attributes}>`, children.join('\n'), '</g>'];
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg"${isPlan ? ` xmlns:inkscape="${INKSCAPE}"` : ''} width="${width}" height="${height}" viewBox="${-before} ${-before} ${box.join(' ')}" role="img">`,
    `<title>${title}</title>`,
    ...group(
      'container',
      `fill="${isPlan ? 'none' : '#fff'}" stroke="${COLORS.ink}" stroke-width="${format(wallStroke)}" stroke-linejoin="round"`,
      boundary,
    ),
    ...group(
      points ? 'points' : 'circles',
      `fill="${points ? COLORS.ink : COLORS.circle}" ${outline}`,
      circles(false),
    ),
    ...group('rattlers', `fill="${COLORS.rattler}" ${outline}${dashes}`, circles(true)),
    ...group(
      'contacts',
      `stroke="${COLORS.contact}" stroke-width="${format(1.4 * stroke)}" stroke-linecap="round"`,
      contacts.map(([from, to]) => {
        const [[x1, y1], [x2, y2]] = [place(from), place(to)];
        return `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
      }),
    ),
    '</svg>\n',
  ].join('\n');
}

/** Whether it is too large for a sheet, and so is drawn to fit a screen. */
export function isField(container: Container): boolean {
  const { unit } = container.shape;
  if (!unit) return false;
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const sides = [maxX - minX, maxY - minY].map((side) => side * Number(MILLIMETRES[unit]));
  return Math.min(...sides) > WIDEST_SHEET || Math.max(...sides) > LONGEST_SHEET;
}

/** An outline from an SVG hangs below the x axis, near the origin, which is the top left corner of its page. */
function liesOnPage(container: Container): boolean {
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const span = Math.max(maxX - minX, maxY - minY);
  return (
    container.shape.kind === 'path' &&
    minX > -1e-3 * span &&
    maxY < 1e-3 * span &&
    Math.max(maxX, -minY) < 100 * span
  );
}

/** SVG has no metres or feet. */
function trueLength(length: number, { shape: { unit } }: Container): string {
  const known = unit === 'm' || unit === 'ft' ? 'mm' : unit;
  const factor = known === unit || !unit ? 1 : Number(MILLIMETRES[unit]);
  return `${Number((length * factor).toPrecision(10))}${known ?? ''}`;
}

/** Centre to centre for a pair, and centre to the touching point for a wall. */
function contactSegments({ centers, contacts }: Drawn, container: Container): [Point, Point][] {
  const pairs = contacts.pairs.map(([i, j]): [Point, Point] => [centers[i], centers[j]]);
  return pairs.concat(
    contacts.walls.map(([i, wall]): [Point, Point] => [centers[i], footOnWall(container, wall, centers[i])]),
  );
}

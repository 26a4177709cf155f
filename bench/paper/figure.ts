import type { Analysis } from '../../src/algebra/analyze.js';
import { drawSvg } from '../../src/formats/svg.js';
import type { Point } from '../../src/numeric/point.js';
import type { Result } from '../../src/result/result.js';
import { type Census, contactCount } from './census.js';

/** In pixels. A panel is a triangle with two lines of caption under it. */
const [SIDE, MARGIN, LINE] = [280, 14, 20];
const DRAWING_HEIGHT = Math.ceil((SIDE * Math.sqrt(3)) / 2);
const [PANEL_WIDTH, PANEL_HEIGHT] = [SIDE + 2 * MARGIN, DRAWING_HEIGHT + 2 * LINE + 2 * MARGIN];
const MAX_COLUMNS = 3;

export function letterOf(index: number): string {
  return String.fromCharCode('a'.charCodeAt(0) + index);
}

/** Every arrangement of a census side by side, lettered as in its table. */
export function drawFigure({ n, levels }: Census): string {
  const panels = levels.flat().map(({ analysis }, index) => drawPanel(analysis, index));
  const width = PANEL_WIDTH * Math.min(MAX_COLUMNS, panels.length);
  const height = PANEL_HEIGHT * Math.ceil(panels.length / MAX_COLUMNS);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="13" text-anchor="middle">`,
    `<title>The best arrangements found of ${n} circles in an equilateral triangle</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...panels,
    '</svg>\n',
  ].join('\n');
}

/** The packing turned by a third, about the centre of the triangle of side 1. */
function turned(result: Result): Result {
  const sine = Math.sqrt(3) / 2;
  const centers = result.centers.map(([x, y]): [number, number] => [1 - x / 2 - sine * y, sine * x - y / 2]);
  const walls = result.contacts.walls.map(([circle, wall]): [number, number] => [circle, (wall + 1) % 3]);
  return { ...result, centers, contacts: { ...result.contacts, walls } };
}

/** Of its three turns, the one most like its own mirror image, so that an axis of symmetry is vertical. */
function upright(result: Result): Result {
  const asymmetry = ({ centers }: Result): number => {
    const miss = ([x, y]: Point): number =>
      Math.min(...centers.map(([u, v]) => Math.hypot(1 - x - u, y - v)));
    return centers.reduce((total, center) => total + miss(center), 0);
  };
  return [result, turned(result), turned(turned(result))].sort((a, b) => asymmetry(a) - asymmetry(b))[0];
}

function drawPanel(analysis: Analysis, index: number): string {
  const left = MARGIN + PANEL_WIDTH * (index % MAX_COLUMNS);
  const top = MARGIN + PANEL_HEIGHT * Math.floor(index / MAX_COLUMNS);
  const caption = [
    `(${letterOf(index)}) ${contactCount(analysis)} contacts, symmetry ${analysis.symmetry}`,
    `t = ${Number(analysis.exact?.separation).toFixed(15)}`,
  ];
  return [
    `<g transform="translate(${left} ${top})">`,
    drawSvg(upright(analysis), { size: SIDE }).trimEnd(),
    ...caption.map(
      (line, k) => `<text x="${SIDE / 2}" y="${DRAWING_HEIGHT + LINE * (k + 1)}">${line}</text>`,
    ),
    '</g>',
  ].join('\n');
}

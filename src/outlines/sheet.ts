// A technical drawing's frame and title block are closed loops, but no part of what it shows.

import { boxOfEdges } from '../curves/edge.js';
import { boxOfPieces, isSegment } from '../curves/piece.js';
import { type Box, boxHolds, boxOf } from '../curves/vectors.js';
import { type DrawnLoop, type Linework, largestOf } from '../repair/interpret.js';
import { type Stroke, shortNumber } from '../repair/stroke.js';
import { type LengthUnit, MILLIMETRES } from '../units/length.js';

const FRAME_LAYER = /border|frame|paper|page|rahmen|cadre|marco|рамка|图框/i;
const CUT_LAYER = /cut|outline|contour|kontur|profile|part|visible|object|контур/i;
/** In mm: ISO A4 to A0, and ANSI A to E. */
const PAPERS = [
  [297, 210],
  [420, 297],
  [594, 420],
  [841, 594],
  [1189, 841],
  [279.4, 215.9],
  [431.8, 279.4],
  [558.8, 431.8],
  [863.6, 558.8],
  [1117.6, 863.6],
];
/** In mm: what the margins of a sheet take from its length and width. */
const MARGINS = [
  [0, 0],
  [10, 10],
  [20, 20],
  [25, 10],
  [10, 25],
  [30, 20],
  [20, 30],
];
/** As shares of the frame: the least area of a second border within it, the most of a title block, and what touches. */
const [INNER_BORDER, TITLE_BLOCK, TOUCHING] = [0.75, 0.35, 1e-3];

export interface Sheet {
  /** The strokes that are left, if there is a frame. */
  readonly within?: Stroke[];
  readonly note: string;
}

/**
 * The outermost rectangle is a frame if two signs say so, one of them strong: its layer's name, the size of a
 * sheet of paper, or a title block. With one strong sign alone it stays, as the edge of a plate.
 */
export function findSheet(
  { loops }: Linework,
  strokes: readonly Stroke[],
  unit: LengthUnit | undefined,
): Sheet | undefined {
  const outer = largestOf(loops);
  if (!outer || loops.length < 2 || !isRectangle(outer) || outer.feature !== undefined) return undefined;
  const page = boxOfEdges(outer.edges);
  const [width, height] = [page[2] - page[0], page[3] - page[1]];
  const slack = TOUCHING * Math.max(width, height);
  const boxes = new Map(loops.map((loop) => [loop, boxOfEdges(loop.edges)]));
  if (![...boxes.values()].every((box) => boxHolds(page, box, slack))) return undefined;

  const second = largestOf(loops.filter((loop) => loop !== outer));
  const isDouble =
    second && second.layer === outer.layer && isRectangle(second) && second.area > INNER_BORDER * outer.area;
  const decide = (border: DrawnLoop): Sheet | undefined => {
    const frame = boxOfEdges(border.edges);
    const isClear = (box: Box): boolean => boxHolds(frame, box, -slack);
    const title = titleBlockOf(strokes, frame, slack);
    const isShown = (box: Box): boolean => isClear(box) && !(title && boxHolds(title, box, slack));
    const shown = loops.filter((loop) => isShown(boxes.get(loop) ?? page));
    const part = largestOf(shown);
    if (!part) return undefined;

    const millimetres = [width, height].map((side) => side * Number(MILLIMETRES[unit ?? 'mm']));
    const [name, partName] = [outer.layer ?? '', part.layer ?? ''];
    const isApart = shown.every(({ layer }) => layer !== outer.layer);
    const strong = [isApart && FRAME_LAYER.test(name), isPaper(millimetres), title !== undefined].filter(
      Boolean,
    ).length;
    const weak = [
      shown.some((loop) => loop !== part && boxHolds(boxOfEdges(part.edges), boxes.get(loop) ?? page)),
      isApart && CUT_LAYER.test(partName) && !CUT_LAYER.test(name) && shown.length === 1,
      border !== outer,
    ].filter(Boolean).length;
    if (strong === 0) return undefined;
    const size = `${shortNumber(width)} × ${shortNumber(height)}${unit ? ` ${unit}` : ''}`;
    if (strong + weak < 2) {
      return {
        note: `The rectangle of ${size} was taken as the edge. If it is a frame, point at the part with --inside X,Y.`,
      };
    }
    return {
      within: strokes.filter(
        ({ pieces }) =>
          isShown(boxOfPieces(pieces)) ||
          (!pieces.every(isSegment) && !(title && boxHolds(title, boxOfPieces(pieces), slack))),
      ),
      note: `A sheet frame of ${size}${title ? ' and its title block were' : ' was'} left out; --inside X,Y or --layer takes it.`,
    };
  };
  return (isDouble ? decide(second) : undefined) ?? decide(outer);
}

function isRectangle({ pieces, edges, area }: DrawnLoop): boolean {
  const [left, bottom, right, top] = boxOfEdges(edges);
  return pieces.every(isSegment) && area > (1 - TOUCHING) * (right - left) * (top - bottom);
}

function isPaper(sides: readonly number[]): boolean {
  const [long, short] = sides.toSorted((a, b) => b - a);
  return PAPERS.some(([length, width]) =>
    MARGINS.some(([along, across]) => Math.hypot(length - along - long, width - across - short) < 1),
  );
}

/** The box of the straight lines that stand on the frame's bottom or right side, if they close off that corner. */
function titleBlockOf(strokes: readonly Stroke[], frame: Box, slack: number): Box | undefined {
  const [left, bottom, right, top] = frame;
  const corner: Box = [left, bottom, right, bottom + TITLE_BLOCK * (top - bottom)];
  const standing = strokes
    .flatMap(({ pieces }) => (pieces.every(isSegment) ? pieces : []))
    .map((piece) => boxOfPieces([piece]))
    .filter((box) => boxHolds(corner, box, slack));
  const walls = standing.filter(
    ([x, y, , up]) => y < bottom + slack && up > y + slack && x < right - slack && x > left + slack,
  );
  const roofs = standing.filter(
    ([x, y, across]) => across > right - slack && across > x + slack && y > bottom + slack,
  );
  if (walls.length === 0 || roofs.length === 0) return undefined;
  return boxOf([[right, bottom], ...roofs.map(([x, , , y]) => [x, y] as const)]);
}

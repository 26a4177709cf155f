// Which of the strokes of a drawing count.

import { boxOfEdges } from '../curves/edge.js';
import { boxHolds, distance } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import { unclearError } from '../repair/fill.js';
import { describeGap, type OpenEnds } from '../repair/gaps.js';
import { type Linework, largestOf, lineworkOf } from '../repair/interpret.js';
import { atMost, type Stroke } from '../repair/stroke.js';
import type { Drawing } from './drawing.js';
import { findSheet } from './sheet.js';
import { listNames } from './sketch.js';

/** The strokes that count, and what was made of them. */
export interface Taken {
  readonly strokes: readonly Stroke[];
  readonly linework: Linework;
  readonly notes: readonly string[];
}

/** Frames and backgrounds stay, as faces that may be pointed at. */
export function takeForPointing(drawing: Drawing): Taken {
  const taken = take(drawing, (role) => role === undefined || role === 'page background');
  const { opening } = taken.linework;
  return opening
    ? { ...taken, notes: [`Some lines are no edge, because ${openingInWords(opening, drawing)}.`] }
    : taken;
}

/** If only guides and the like enclose anything, they are the outline after all. */
function take({ sketch, siting, closeGaps }: Drawing, counts: (role: string | undefined) => boolean): Taken {
  const strokes = siting.strokes.filter((_, k) => counts(sketch.roles[k]));
  const linework = lineworkOf(strokes, closeGaps);
  if (linework.loops.length > 0 || strokes.length === siting.strokes.length)
    return { strokes, linework, notes: [] };
  // Open lines that look like an outline are not passed over for a background.
  return linework.opening
    ? { strokes, linework, notes: [] }
    : { strokes: siting.strokes, linework: lineworkOf(siting.strokes, closeGaps), notes: [] };
}

/** Stray lines may be left out, but not a broken outline or one that cannot be read: its holes would be taken for parts. */
export function takeByDefault(drawing: Drawing, mayLeaveFrame: boolean): Taken {
  const { sketch, siting, closeGaps } = drawing;
  if (sketch.unreadable) {
    throw new InputError(
      `${sketch.unreadable} cannot be read, and may be the outline; explode it into lines, or leave it out with --layer or --inside X,Y`,
    );
  }
  let taken = take(drawing, (role) => role === undefined);
  const sheet = mayLeaveFrame ? findSheet(taken.linework, taken.strokes, siting.unit) : undefined;
  if (sheet?.within)
    taken = { ...taken, strokes: sheet.within, linework: lineworkOf(sheet.within, closeGaps) };
  const { opening, loops } = taken.linework;
  if (opening) throw new InputError(`the outline is open: ${openingInWords(opening, drawing)}`);
  if (loops.length === 0) {
    const unread = sketch.leftOut.size > 0 ? ` (left out: ${[...sketch.leftOut.keys()].join(', ')})` : '';
    const layers = sketch.layers.size > 0 ? `, or choose among the layers ${listNames(sketch.layers)}` : '';
    throw new InputError(`no closed loop was found${unread}; draw one of lines and curves${layers}`);
  }
  if (mayLeaveFrame) checkGuides(drawing, taken);
  return { ...taken, notes: sheet ? [sheet.note] : [] };
}

/** A boundary may be drawn in dashes and dots. Such a loop round separate shapes could be their plate. */
function checkGuides({ sketch, siting }: Drawing, { strokes, linework: { loops } }: Taken): void {
  const boxes = loops.map(({ edges }) => boxOfEdges(edges));
  const largest = boxOfEdges(largestOf(loops)?.edges ?? []);
  if (strokes.length === siting.strokes.length || boxes.every((box) => boxHolds(largest, box))) return;
  const guides = siting.strokes.filter((_, k) => /centre|plot/.test(sketch.roles[k] ?? ''));
  const around = largestOf(lineworkOf(guides, 0).loops);
  if (around && boxes.every((box) => boxHolds(boxOfEdges(around.edges), box))) {
    throw unclearError(
      `a centre line or unplotted line on ${listNames(new Set([around.layer ?? '']))} goes round all the shapes, and may be the outline`,
    );
  }
}

function openingInWords(gap: OpenEnds, { siting: { locate, unit } }: Drawing): string {
  return `${describeGap(gap, locate, unit)}; join those ends, or give --close-gaps ${atMost(1.000_01 * distance(...gap))}${unit ?? ''}`;
}

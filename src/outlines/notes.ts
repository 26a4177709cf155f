import { boxOfEdges } from '../curves/edge.js';
import type { Closed } from '../repair/close.js';
import type { Enclosed } from '../repair/region.js';
import { shortNumber } from '../repair/stroke.js';
import { counted } from '../words.js';
import { type Coordinates, listNames, type Sketch } from './sketch.js';

/** Says what was read, what was changed and what was left out. */
export function describeReading(
  sketch: Sketch,
  frame: Coordinates,
  closed: Closed,
  region: Enclosed,
): string[] {
  const unit = frame.unit ? ` ${frame.unit}` : '';
  const edges = region.loops.flat();
  const [left, bottom, right, top] = boxOfEdges(edges);
  const size = `${shortNumber(right - left)} × ${shortNumber(top - bottom)}${unit || ', with no unit'}`;
  const area = `${shortNumber(region.area)}${unit && `${unit}²`}`;
  const parts = tally(region.loops.length - region.holes, 'part');
  const notes = [
    `The outline is ${size}, and its area is ${area}.`,
    `It has ${parts} and ${tally(region.holes, 'hole')}, in ${edges.length} segments and arcs.`,
    ...(frame.notes ?? []),
  ];
  if (region.curves > 0) {
    notes.push(
      `Curves were replaced by arcs that lie inside them, within ${atMost(region.tolerance)}${unit}.`,
    );
  }
  if (closed.gap > 0) notes.push(`Gaps of up to ${atMost(closed.gap)}${unit} were closed.`);
  const leftOut = [
    ...sketch.leftOut,
    ['open line', closed.open.length],
    ['duplicate', closed.repeats],
  ] as const;
  const tallies = leftOut.filter(([, count]) => count > 0).map(([noun, count]) => counted(count, noun));
  if (tallies.length > 0) notes.push(`Left out: ${tallies.join(', ')}.`);
  if (sketch.layersLeftOut.size > 0) notes.push(`Layers not taken: ${listNames(sketch.layersLeftOut)}.`);
  return notes;
}

function tally(count: number, noun: string): string {
  return count ? counted(count, noun) : `no ${noun}s`;
}

/** Two digits, rounded up. */
function atMost(length: number): string {
  const step = 10 ** (Math.floor(Math.log10(length)) - 1);
  return shortNumber(Math.ceil(length / step - 1e-6) * step, 2);
}

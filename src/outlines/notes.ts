import { numberOf } from '../numeric/fraction.js';
import type { Interpretation } from '../repair/interpret.js';
import { atMost, type Stroke, shortNumber } from '../repair/stroke.js';
import { inUnit, type LengthUnit, measureOf } from '../units/length.js';
import { counted } from '../words.js';
import type { Drawing, OutlineOptions } from './drawing.js';
import type { Sized } from './guess.js';
import { listNames } from './sketch.js';
import type { Taken } from './taking.js';

/** In circles, side by side. */
const VAST = 1000;

/** Says what was read, what was changed and what was left out. */
export function describeReading(
  { sketch, siting, notes: remarks }: Drawing,
  { strokes, linework, notes: choices }: Taken,
  { region, cutOut, remarks: doubts }: Interpretation,
  [width, height]: Sized['size'],
): string[] {
  const unit = siting.unit ? ` ${siting.unit}` : '';
  const edges = region.loops.flat();
  const size = `${shortNumber(width)} × ${shortNumber(height)}${unit || ', with no unit'}`;
  const area = `${shortNumber(region.area)}${unit && `${unit}²`}`;
  const parts = tally(region.loops.length - region.holes, 'part');
  const notes = [
    `The outline is ${size}, and its area is ${area}.`,
    `It has ${parts} and ${tally(region.holes, 'hole')}, in ${edges.length} segments and arcs.`,
    ...siting.notes,
    ...remarks,
    ...choices,
    ...doubts,
  ];
  if (region.curves > 0) {
    notes.push(
      `Curves were replaced by arcs that lie inside them, within ${atMost(region.tolerance)}${unit}.`,
    );
  }
  if (linework.gap > 0) notes.push(`Gaps of up to ${atMost(linework.gap)}${unit} were closed.`);

  const leftOut = new Map(sketch.leftOut);
  const kept = new Set(strokes);
  const layersLeftOut = new Set(sketch.layersLeftOut);
  for (const [k, stroke] of siting.strokes.entries()) {
    if (kept.has(stroke)) continue;
    const role = sketch.roles[k];
    if (role) leftOut.set(role, (leftOut.get(role) ?? 0) + 1);
    if (stroke.layer) layersLeftOut.add(stroke.layer);
  }
  leftOut.set('open line', linework.strays).set('duplicate', linework.repeats);
  const tallies = [...leftOut].filter(([, count]) => count > 0).map(([noun, count]) => counted(count, noun));
  if (tallies.length > 0) notes.push(`Left out: ${tallies.join(', ')}.`);

  const isMap = strokes.some(({ feature }) => feature !== undefined);
  if (isMap && leftOut.has('point'))
    notes.push('If its points stand there already, --fixed with this file keeps them.');
  const layers = layersOf(strokes);
  for (const layer of layers) layersLeftOut.delete(layer);
  const holes = new Set(cutOut);
  const filled = new Set(linework.loops.filter((loop) => !holes.has(loop)).map(({ feature }) => feature));
  const inner = isMap ? cutOut.filter(({ feature }) => !filled.has(feature)) : [];
  if (inner.length > 0) {
    const [whole, less] = [strokes.filter(({ feature }) => filled.has(feature)), inner].map(namesOfFeatures);
    notes.push(
      `The region is ${whole}, less what lies within it: ${less}. --layer chooses features by name.`,
    );
  } else if (layers.size > 0 && (sketch.layers.size > 1 || !layers.has('0'))) {
    notes.push(`${isMap ? 'Features' : 'Layers'} taken: ${listNames(layers)}.`);
  }
  if (layersLeftOut.size > 0)
    notes.push(`${isMap ? 'Features' : 'Layers'} not taken: ${listNames(layersLeftOut)}.`);
  return notes;
}

/** Files often state a unit that nobody chose. An outline too small for a circle, or vast beside one, suggests that. */
export function doubtOfSize(
  size: Sized['size'],
  unit: LengthUnit | undefined,
  { lengths = [], drawingUnit }: OutlineOptions,
): string[] {
  const measure = lengths.map((length) => measureOf(String(length))).find((each) => each?.unit);
  if (!measure || !unit || drawingUnit !== undefined) return [];
  const across = Math.max(...size) / numberOf(inUnit(measure, unit));
  return across < 1 || across > VAST
    ? [
        `The file gives its size in ${unit}, which is far from that of the circles. If it is wrong, give --drawing-unit${measure.unit === unit ? '' : `, such as ${measure.unit}`}.`,
      ]
    : [];
}

const layersOf = (strokes: readonly Stroke[]): Set<string> =>
  new Set(strokes.flatMap(({ layer }) => layer ?? []));

function namesOfFeatures(strokes: readonly Stroke[]): string {
  const unnamed = new Set(strokes.filter(({ layer }) => !layer).map(({ feature }) => feature)).size;
  return [listNames(layersOf(strokes)), unnamed > 0 && counted(unnamed, 'unnamed feature')]
    .filter(Boolean)
    .join(' and ');
}

function tally(count: number, noun: string): string {
  return count ? counted(count, noun) : `no ${noun}s`;
}

// From the strokes of a drawing to the region that they mean.

import { type Edge, loopArea, pointOn } from '../curves/edge.js';
import type { Piece } from '../curves/piece.js';
import { InputError } from '../errors.js';
import type { Point } from '../numeric/point.js';
import { Arrangement, edgesAlong, OUTSIDE } from './arrangement.js';
import { regionOfFaces } from './boundary.js';
import { mendEnds } from './bridges.js';
import { closeStrokes } from './close.js';
import { coversOf } from './cover.js';
import { fillFaces, unclearError } from './fill.js';
import { findGap, type OpenEnds } from './gaps.js';
import { enclosuresOf, isWiderThan, pathsThrough, withoutFreeEnds } from './loose.js';
import type { Enclosed } from './region.js';
import type { Locate, Stroke } from './stroke.js';

/** As a share of a hairline gap. */
const CURVE_TOLERANCE = 1e-2;

export interface DrawnLoop extends Stroke {
  /** Close to the pieces, for measuring. */
  readonly edges: readonly Edge[];
  readonly area: number;
}

/** A drawing's lines, sorted by what they enclose. */
export interface Linework {
  readonly loops: DrawnLoop[];
  /** The pieces that are in no loop, one to a stroke. */
  readonly lines: Stroke[];
  /** Every line, overshoots included. */
  readonly paths: (readonly Piece[])[];
  /** Curves are followed this closely in every arrangement of them, so that an end on one stays on it. */
  readonly tolerance: number;
  /** Where an outline that was meant to be closed is not. */
  readonly opening: OpenEnds | undefined;
  readonly strays: number;
  readonly repeats: number;
  /** The widest gap that was closed, or 0. */
  readonly gap: number;
}

export interface Interpretation {
  readonly region: Enclosed;
  readonly cutOut: readonly Stroke[];
  readonly remarks: readonly string[];
}

/** Hairline gaps are always closed, and others up to `closeGaps` wide by a straight line. */
export function lineworkOf(strokes: readonly Stroke[], closeGaps: number): Linework {
  let closed = closeStrokes(strokes);
  const tolerance = CURVE_TOLERANCE * closed.slack.gap;
  let mended = mendEnds(closed, closeGaps, tolerance);
  const bridged = mended.widest;
  if (mended.bridges.length > 0) {
    closed = closeStrokes([...strokes, ...mended.bridges]);
    mended = mendEnds(closed, 0, tolerance);
  }
  const measured = (loop: Stroke): DrawnLoop => {
    const edges = edgesAlong([loop.pieces], closed.slack.gap / 10);
    return { ...loop, edges, area: Math.abs(loopArea(edges)) };
  };
  const whole = closed.loops.map(measured);
  const chainOf = mended.open.flatMap(({ pieces }, chain) => pieces.map(() => chain));
  const loose = mended.open.flatMap((chain) => chain.pieces.map((piece) => ({ ...chain, pieces: [piece] })));
  const paths = [...whole, ...loose].map(({ pieces }) => pieces);
  const { enclosures, trails } = enclosuresOf(loose, tolerance, closed.slack.gap);

  // Axes and guides that run across a part cross each other too, and mean no hole by it.
  const largest = largestOf(whole)?.area ?? 0;
  const meeting =
    enclosures.length > 0 && whole.length > 0
      ? linesThatMeetLoops(new Arrangement(paths, tolerance), whole.length)
      : new Set();
  const found = enclosures
    .map(({ loop, lines }) => ({ loop: measured(loop), lines: [...lines] }))
    .filter(({ loop }) => isWiderThan(loop.edges, closed.slack.gap))
    .filter(({ loop, lines }) => loop.area > largest || !lines.every((line) => meeting.has(line)));
  const used = new Set(found.flatMap(({ lines }) => lines));
  const usedChains = new Set([...used].map((line) => chainOf[line]));
  const loops = [...whole, ...found.map(({ loop }) => loop)];
  const around = largestOf(loops)?.edges.map((edge) => pointOn(edge, 0.5));
  return {
    loops,
    lines: loose.filter((_, line) => !used.has(line)),
    paths,
    tolerance,
    opening: findGap(trails, around),
    strays: mended.open.length - usedChains.size,
    repeats: closed.repeats,
    gap: Math.max(closed.gap, bridged, mended.widest),
  };
}

export function largestOf(loops: readonly DrawnLoop[]): DrawnLoop | undefined {
  return loops.reduce<DrawnLoop | undefined>(
    (most, loop) => (most && most.area >= loop.area ? most : loop),
    undefined,
  );
}

function linesThatMeetLoops(arrangement: Arrangement, closed: number): Set<number> {
  const junctions = pathsThrough(arrangement).map((through) => [...through]);
  return new Set(
    junctions
      .filter((through) => through.some((path) => path < closed))
      .flatMap((through) => through.map((path) => path - closed)),
  );
}

/** The region that the loops bound. Throws where it could as well be another. */
export function interpretLoops({ loops: drawn, lines, tolerance }: Linework, locate: Locate): Interpretation {
  const order = [...drawn.keys()].sort((a, b) => drawn[b].area - drawn[a].area);
  const loops = order.map((k) => drawn[k]);
  const arrange = (some: readonly Stroke[]): Arrangement =>
    new Arrangement(
      [...loops, ...some].map(({ pieces }) => pieces),
      tolerance,
    );

  let arrangement = arrange(lines);
  const remarks: string[] = [];
  if (lines.length > 0) {
    const layers = new Set(loops.map(({ layer }) => layer));
    const candidates = lines.flatMap(({ layer }, k) => (layers.has(layer) ? loops.length + k : []));
    const anchored = new Set(withoutFreeEnds(arrangement, candidates));
    const isStray = (link: number): boolean => {
      const [{ path }] = arrangement.links[link].sources;
      return path >= loops.length && !anchored.has(path) && arrangement.divides(link);
    };
    if (arrangement.links.some((_, link) => isStray(link))) {
      checkNothingGoesRound(arrangement, loops.length, locate);
      remarks.push('Open lines cut off areas, and were not taken as edges; --inside X,Y takes such an area.');
    }
    arrangement = arrange(lines.filter((_, k) => anchored.has(loops.length + k)));
  }
  const filling = fillFaces(arrangement, loops, locate);
  if (!filling.filled.includes(true)) {
    throw new InputError(`the loop at ${locate(loops[0].pieces[0].from)} encloses nothing; remove it`);
  }
  return {
    region: regionOfFaces(
      arrangement,
      (face) => filling.filled[face],
      locate,
      (path) => order[path] ?? path,
    ),
    cutOut: [...filling.cutOut].map((path) => loops[path]),
    remarks: [...filling.remarks, ...remarks],
  };
}

/** Open lines that help to enclose other loops may be the outline, and those loops its holes. */
function checkNothingGoesRound(arrangement: Arrangement, closed: number, locate: Locate): void {
  const covers = coversOf(arrangement, closed);
  const holding = arrangement.faces.findIndex(
    ({ cycles }, face) =>
      face !== OUTSIDE &&
      !covers[face] &&
      cycles.slice(1).some((island) => island.some((side) => covers[arrangement.faceOf(side ^ 1)])),
  );
  if (holding >= 0) throw unclearError(`open lines go round ${locate(arrangement.pointIn(holding).point)}`);
}

/** The faces that hold these points, as a hatch takes them: every line is an edge, and islands are left out. */
export function interpretAt(
  { paths, tolerance }: Linework,
  points: readonly Point[],
  locate: Locate,
): Interpretation {
  const arrangement = new Arrangement(paths, tolerance);
  const chosen = new Set(
    points.map((point) => {
      const face = arrangement.faceAt(point);
      if (face === undefined)
        throw new InputError(`${locate(point)} is on a line; give --inside a point clear of the lines`);
      if (face !== OUTSIDE) return face;
      const { faces } = arrangement;
      const largest = faces.reduce((most, { area }, k) => (area > faces[most].area ? k : most), OUTSIDE);
      const example = largest === OUTSIDE ? '' : `, such as ${locate(arrangement.pointIn(largest).point)}`;
      throw new InputError(
        `no closed lines go round ${locate(point)}; give --inside a point within the outline${example}, or join its ends with --close-gaps`,
      );
    }),
  );
  const { length } = arrangement.faces;
  return {
    region: regionOfFaces(arrangement, (face) => chosen.has(face), locate),
    cutOut: [],
    remarks: [`Of the drawing's faces, --inside took ${chosen.size} and left ${length - 1 - chosen.size}.`],
  };
}

// Puts what a file says in its container.

import { clearance } from '../geometry/boundary.js';
import {
  type Container,
  inUnitOf,
  isResized,
  isSimilar,
  labelOf,
  shapeKindOf,
} from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { formatDecimal, subtractDecimals } from '../numeric/decimal.js';
import { exactProduct, exactQuotient, numberOf } from '../numeric/fraction.js';
import { heldInside, type Packing, radiusForSeparation, scaleAbout } from '../problem/packing.js';
import { parseProblem, type WrittenProblem } from '../problem/parse.js';
import { type Placed, placeIn } from '../problem/placing.js';
import { asPoints, type Problem, plainProblem } from '../problem/problem.js';
import type { Georeference } from '../result/georeference.js';
import { type InferredContainer, ownContainer, ownContainerIfClear } from './own-container.js';
import { interpret, leastDistanceOf, type Reading, type ReadOptions } from './reading.js';
import type { FileContents } from './text.js';

/** A file that states its container is in that frame, unless it overlaps the walls by more than this share of its radius. */
const ROUGH_WALLS = 0.05;
const OTHER_FRAME =
  "the file's crs was set aside, and its coordinates were taken in this container's frame, so their place on the map may differ";

/** A gap or a margin given here takes the place of the file's. */
export type FileOptions = ReadOptions &
  Pick<WrittenProblem, 'diameter' | 'radius' | 'gap' | 'margin'> & { likelyN?: number };

export interface PackingFile {
  /** With the radius that it allows in f64: 0 if two coincide or one lies outside. Points are held inside, or turned into centres. */
  readonly packing: Packing;
  /** What was worked out and not stated, in words for the user. */
  readonly inferred: string[];
  /** x0, y0, x1, … as written: centres, or points if `points`. */
  readonly digits: readonly string[];
  readonly points: boolean;
  /** The line of each circle, where the dialect has lines. */
  readonly lines?: readonly number[];
  /** From the options, or else the file. For a problem of points it is half their separation. */
  readonly claimedRadius?: string;
  /** How far rounding may have moved a coordinate. */
  readonly rounding: number;
  /** How it would have to be moved to be a tight packing, where it was not moved. */
  readonly misplaced?: string;
  /** Present where the file has a `crs`, and neither its container nor its frame was changed. */
  readonly georeference?: Georeference;
}

/** Reads a packing in any supported dialect, to work on. One that was made in another frame is brought into the container's. */
export function readPacking(contents: FileContents, options: FileOptions = {}): PackingFile {
  const reading = interpret(contents, options);
  const given = options.container === undefined ? undefined : parseContainer(options.container);
  const own = given ? ownContainerIfClear(reading) : ownContainer(reading);
  if (own && given && isResized(own, given)) {
    const scale = given.inradius / own.inradius;
    const placed = { centers: scaleAbout(coordinatesIn(reading, own).coordinates, [0, 0], scale), scale };
    const scaled = `the file is for ${labelOf(own)}, and was scaled to ${labelOf(given)}`;
    return fileOf(moved(reading, placed, [...coordinatesIn(reading, own).inferred, scaled]), given, options);
  }
  const container = given ?? (own as InferredContainer);
  const placed = otherFrame(reading, container, own, options);
  if (!placed) return fileOf(reading, container, options);
  const outcome = placed.tight ? 'are a tight packing in' : 'fit';
  const said = `the coordinates were ${placed.words}, since they then ${outcome} ${labelOf(container)}`;
  return fileOf(
    moved(reading, placed, [...coordinatesIn(reading, container).inferred, said]),
    container,
    options,
  );
}

/** Reads a packing to judge it: nothing is scaled or turned. */
export function readAsWritten(contents: FileContents, options: FileOptions = {}): PackingFile {
  const reading = interpret(contents, options);
  const given = options.container === undefined ? undefined : parseContainer(options.container);
  const own = given ? ownContainerIfClear(reading) : ownContainer(reading);
  // Published files are measured in radii, so a bare "square" can only mean their shape.
  const published =
    ['pbts', 'pac'].includes(reading.statement.dialect) ||
    (reading.statement.dialect === 'json' && (reading.statement.side ?? own?.shape.kind === 'vertices'));
  const shapeOnly = published && own && given && given.spelling === given.shape.kind && isSimilar(own, given);
  const container = given && !shapeOnly ? inUnitOf(given, own?.shape.unit) : (own as InferredContainer);
  const placed = otherFrame(reading, container, own, options);
  return { ...fileOf(reading, container, options), misplaced: placed?.tight ? placed.words : undefined };
}

function otherFrame(
  reading: Reading,
  container: Container,
  own: InferredContainer | undefined,
  options: FileOptions,
): Placed | undefined {
  const { statement, points, leastDistance, evidence } = reading;
  const { coordinates } = coordinatesIn(reading, container);
  const room = roomFor(container, coordinates);
  const radius = points ? 0 : Math.min(evidence.radius, leastDistance / 2);
  const spaced = [options.gap, options.margin, statement.gap, statement.margin].some(
    (length) => length !== undefined,
  );
  const settled = spaced || (own !== undefined && own.spelling === container.spelling);
  if (settled && room >= radius - (ROUGH_WALLS * leastDistance) / 2) return undefined;
  return placeIn(parseProblem({ container, points }), coordinates, leastDistance / 2, evidence.rounding);
}

/** The same reading in another frame. Its digits are then ours, so they claim nothing. */
function moved(
  reading: Reading,
  { centers, scale }: Pick<Placed, 'centers' | 'scale'>,
  inferred: string[],
): Reading {
  const { statement, evidence } = reading;
  const scaled = (length?: string): string | undefined => length && String(Number(length) * scale);
  const spaces = { gap: scaled(statement.gap), margin: scaled(statement.margin) };
  return {
    ...reading,
    statement: {
      dialect: 'discpack',
      digits: Array.from(centers, String),
      container: '',
      crs: statement.crs,
      separation: statement.separation && '0',
      ...spaces,
      inferred,
    },
    leastDistance: leastDistanceOf(centers),
    evidence: { ...evidence, coordinates: centers, rounding: evidence.rounding * scale },
  };
}

function coordinatesIn(
  reading: Reading,
  container: InferredContainer,
): { digits: readonly string[]; coordinates: Float64Array; inferred: string[] } {
  const { statement, evidence } = reading;
  const ours = statement.dialect === 'discpack';
  const centred =
    statement.container === undefined || (container.how && !ours)
      ? fromCorner(reading, container)
      : undefined;
  const inferred = [
    ...statement.inferred,
    ...(container.how && statement.container !== '' ? [container.how] : []),
    ...(centred
      ? ["the coordinates are measured from the container's corner, and were moved to its centre"]
      : []),
  ];
  return {
    digits: centred ?? statement.digits,
    coordinates: centred ? Float64Array.from(centred, Number) : evidence.coordinates,
    inferred,
  };
}

function roomFor(container: Container, coordinates: Float64Array): number {
  let room = Infinity;
  for (let k = 0; k < coordinates.length; k += 2)
    room = Math.min(room, clearance(container, coordinates[k], coordinates[k + 1]));
  return room;
}

function fileOf(reading: Reading, found: InferredContainer, options: FileOptions): PackingFile {
  const { statement, points, leastDistance, evidence } = reading;
  const { digits, coordinates, inferred } = coordinatesIn(reading, found);
  const { how, ...bare } = found;
  const { diameter, radius } = options;
  const asked = parseProblem({
    container: bare,
    points,
    diameter,
    radius,
    gap: options.gap,
    margin: options.margin,
  });
  const stated = parseProblem({ container: bare, points, gap: statement.gap, margin: statement.margin });
  const [gap, margin] = (['gap', 'margin'] as const).map(
    (name) => (options[name] === undefined ? stated : asked)[name],
  );
  // Where the incircle touches every wall, bare points stand for circles.
  const spread =
    points && digits.length > 2 && (statement.separation !== undefined || !bare.tangential || margin !== '0');
  const circles = { ...plainProblem(asked.container, digits.length / 2), gap, margin };
  const problem = spread ? asPoints(circles) : circles;
  const room = roomFor(problem.container, coordinates);
  const allowed = Math.min(room - numberOf(margin), (leastDistance - numberOf(gap)) / 2);
  const packing = spread
    ? { problem, centers: heldInside(problem, coordinates), radius: leastDistance / 2 }
    : points
      ? circlesAt(problem, coordinates, leastDistance, room)
      : { problem, centers: coordinates, radius: Math.max(0, allowed) };
  const ownClaim = points
    ? Number(statement.separation) > 0
      ? exactProduct(statement.separation ?? '', '0.5')
      : undefined
    : statement.radius;
  const claimedRadius = asked.kinds[0].radius ?? ownClaim;
  const { crs } = statement;
  const isOnMap = crs && ownContainerIfClear(reading)?.spelling === problem.container.spelling;
  if (crs && !isOnMap) inferred.push(OTHER_FRAME);
  return {
    packing,
    ...(isOnMap && { georeference: { container: problem.container.spelling, crs } }),
    inferred,
    digits,
    points,
    lines: statement.lines,
    claimedRadius,
    rounding: evidence.rounding,
  };
}

/** Centred coordinates, for a rectangle's that make sense only when measured from its lower left corner. */
function fromCorner({ statement, evidence }: Reading, container: Container): string[] | undefined {
  const sides = shapeKindOf(container).rectangleSides?.(container.shape);
  if (!sides) return undefined;
  const lengths = sides.map(numberOf);
  const halves = sides
    .map((side) => exactQuotient(side, '2'))
    .map((half) => (half.includes('/') ? String(numberOf(half)) : half));
  const { coordinates, rounding } = evidence;
  const slack = Math.min(4 * rounding, 1e-6 * lengths[0]);
  const fitsFromCorner = coordinates.every((value, k) => value >= -slack && value <= lengths[k % 2] + slack);
  // A centred packing that happens to keep to one quadrant, with a circle outside, must not be rescued.
  const straddles = [0, 1].every((axis) => {
    const side = (sign: number): boolean =>
      coordinates.some((value, k) => k % 2 === axis && sign * (value - lengths[axis] / 2) >= 0);
    return side(1) && side(-1);
  });
  if (!fitsFromCorner || !straddles) return undefined;
  return statement.digits.map((text, k) => formatDecimal(subtractDecimals(text, halves[k % 2])));
}

/** Points become centres by a homothety about the incentre, which also draws in any that lie outside. */
function circlesAt(problem: Problem, points: Float64Array, leastDistance: number, room: number): Packing {
  const { container } = problem;
  const { inradius, incenter } = container;
  const reach = inradius - Math.min(0, room);
  const radius =
    points.length > 2 ? radiusForSeparation(container, (leastDistance * inradius) / reach) : inradius;
  return { problem, radius, centers: scaleAbout(points, incenter, (inradius - radius) / reach) };
}

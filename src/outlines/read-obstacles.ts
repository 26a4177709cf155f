// Keep-outs and fixed circles from files, in a container's frame.
import { boxOfEdges, type Edge, loopArea, pointOn } from '../curves/edge.js';
import { backwards, boxOfPieces, isCurve, type Piece } from '../curves/piece.js';
import { replaceFromLeft } from '../curves/replace-curve.js';
import { boxHolds, distance } from '../curves/vectors.js';
import { InputError } from '../errors.js';
import { readDiscs } from '../formats/read-discs.js';
import { decodeText, type FileContents } from '../formats/text.js';
import { type ExactPoint, movedKeepOut, parseKeepOut, spellKeepOut } from '../geometry/keep-out.js';
import { numberOf } from '../numeric/fraction.js';
import type { Point } from '../numeric/point.js';
import { tidied } from '../problem/packing.js';
import { parseProblem } from '../problem/parse.js';
import {
  type Disc,
  fromOwnFrame,
  obstaclesInWords,
  shiftedObstacles,
  toOwnFrame,
} from '../problem/surroundings.js';
import { closeStrokes } from '../repair/close.js';
import { spellLoops } from '../repair/grid.js';
import { enclosedBy } from '../repair/region.js';
import type { Locate, Stroke } from '../repair/stroke.js';
import { inUnit, type Length, type LengthUnit, measureOf } from '../units/length.js';
import { counted } from '../words.js';
import { formatOfContents } from './contents.js';
import { type OutlineOptions, type OutlineSource, readDrawing } from './drawing.js';
import { formatOfName } from './names.js';

/** Of a shape's size: how closely its curves are followed, and how nearly round it must be to be a circle. */
const [CURVE_TOLERANCE, ROUND_ENOUGH] = [1e-5, 2e-3];
/** Our own drawings have these beside their circles. */
const OWN_LAYERS = /^(?:container|keep-?outs)$/i;

export interface ObstacleOptions extends Pick<OutlineOptions, 'name' | 'layers' | 'drawingUnit' | 'lengths'> {
  /** The spelling of the container that they lie in. */
  container?: string;
  /** That of the container's outline, where it is from a map. A map is projected with it. */
  crs?: string;
  /** The origin of the problem. Maps and results are moved to it, and other files are taken to be measured from it. */
  origin?: 'corner';
  /** The file is the container's own, so it is moved to the origin too. */
  isContainerFile?: boolean;
}

interface Frame {
  readonly unit?: LengthUnit;
  readonly shift: ExactPoint;
}

function frameOf({ container, origin, lengths = [] }: ObstacleOptions): Frame {
  const problem = parseProblem({ container, origin });
  const [given] = lengths.flatMap((length?: Length) => measureOf(String(length))?.unit ?? []);
  return { unit: problem.container.shape.unit ?? given, shift: fromOwnFrame(problem) };
}

async function linesOf(
  source: OutlineSource,
  options: ObstacleOptions,
): Promise<{
  loops: Stroke[];
  open: Stroke[];
  points: Disc[];
  unit?: LengthUnit;
  shift: ExactPoint;
  notes: string[];
  locate: Locate;
}> {
  const frame = frameOf(options);
  const lengths = frame.unit ? [`1${frame.unit}`] : [];
  const { sketch, siting } = await readDrawing(source, { ...options, lengths }, { crs: options.crs });
  if (sketch.unreadable) throw new InputError(`${sketch.unreadable} cannot be read; explode it into lines`);
  if (siting.unit && !frame.unit)
    throw new InputError(
      `the file is in ${siting.unit}, and the container has no unit; give the container one`,
    );
  const strokes = siting.strokes.filter((_, k) => sketch.roles[k] !== 'page background');
  // Lines of a map stay lines, and its polygons stay apart.
  const parts = (siting.crs ? strokes.map((stroke) => [stroke]) : [strokes])
    .filter(({ length }) => length > 0)
    .map(closeStrokes);
  const unread = [...sketch.leftOut].filter(([noun]) => noun !== 'point');
  return {
    loops: parts.flatMap(({ loops }) => loops),
    open: parts.flatMap(({ open }) => open),
    points: sketch.points.map(({ at, radius }): Disc => [...siting.placeDrawn(at), radius]),
    unit: siting.unit,
    shift: siting.crs || options.isContainerFile ? frame.shift : ['0', '0'],
    locate: siting.locate,
    notes: [
      ...(siting.assumed ? [`${siting.assumed}.`] : []),
      ...(unread.length > 0
        ? [`Left out: ${unread.map(([noun, count]) => counted(count, noun)).join(', ')}.`]
        : []),
    ],
  };
}

/** Curves are replaced from the left. */
function edgesAlongStroke(pieces: readonly Piece[]): Edge[] {
  const [left, bottom, right, top] = boxOfPieces(pieces);
  const tolerance = CURVE_TOLERANCE * Math.hypot(right - left, top - bottom);
  return pieces.flatMap((piece) => (isCurve(piece) ? [...replaceFromLeft(piece, tolerance)] : [piece]));
}

/** Every closed shape is an area, and only a map's polygons have holes. */
export async function readKeepOuts(
  source: OutlineSource,
  options: ObstacleOptions = {},
): Promise<{ avoid: string[]; notes: string[] }> {
  const { loops, open, points, unit, shift, notes, locate } = await linesOf(source, options);
  const areas: { feature?: number; loops: Edge[][] }[] = [];
  for (const { pieces, feature } of loops) {
    const rough = edgesAlongStroke(pieces);
    // Clockwise, so that curves are replaced from outside.
    const edges = loopArea(rough) > 0 ? backwards(edgesAlongStroke(backwards(pieces))) : rough;
    const last = areas.at(-1);
    const isHole =
      feature !== undefined &&
      last?.feature === feature &&
      boxHolds(boxOfEdges(last.loops[0]), boxOfEdges(edges));
    if (isHole) last.loops.push(edges);
    else areas.push({ feature, loops: [edges] });
  }
  const lineOf = (edges: readonly Edge[]): string =>
    [...edges.map(({ from, bulge }) => [...from, bulge]), edges[edges.length - 1].to].join(';');
  const shapes = [
    ...areas.map((area) => `path:${spellLoops(enclosedBy(area.loops, locate).loops)}`),
    ...open.map(({ pieces }) => `line:${lineOf(edgesAlongStroke(pieces))}`),
    ...(points.length > 0 ? [`point:${points.map(([x, y]) => [x, y]).join(';')}`] : []),
  ];
  if (shapes.length === 0)
    throw new InputError('the file has no areas, lines or points; check that it is the right file');
  const wanted = frameOf(options).unit;
  const found = Object.entries({ area: areas, line: open, point: points }).filter(
    ([, { length }]) => length > 0,
  );
  return {
    avoid: shapes.map((shape) =>
      spellKeepOut(movedKeepOut(parseKeepOut(unit ? `${shape}:${unit}` : shape, wanted), shift)),
    ),
    notes: [
      `Keeping out of ${found.map(([noun, { length }]) => counted(length, noun)).join(', ')}.`,
      ...notes,
    ],
  };
}

/** A result brings its own `fixed` along. Of a drawing or a map, the circles and points are taken. */
export async function readFixed(
  source: OutlineSource,
  options: ObstacleOptions = {},
): Promise<{ fixed: Disc[]; notes: string[] }> {
  const frame = frameOf(options);
  const inFrame = (discs: readonly Disc[], unit: LengthUnit | undefined, shift: ExactPoint): Disc[] => {
    const scaled = discs.map(
      (disc) => disc.map((value) => numberOf(inUnit({ value: String(value), unit }, frame.unit))) as Disc,
    );
    return (shiftedObstacles({ fixed: scaled }, shift).fixed ?? []) as Disc[];
  };
  const listed = isList(source, options.name) ? readDiscs(source) : undefined;
  if (listed?.inDegrees) {
    const coordinates = listed.discs.map(([x, y]) => [x, y]);
    const { fixed, notes } = await readFixed(JSON.stringify({ type: 'MultiPoint', coordinates }), {
      ...options,
      name: undefined,
    });
    return { fixed: fixed.map(([x, y], k) => [x, y, listed.discs[k][2]]), notes };
  }
  if (listed) {
    const { discs, container, origin, crs, notes } = listed;
    if (crs && options.crs && crs !== options.crs)
      throw new InputError(
        'the result is for another map than the container; write it as .geojson, and give that',
      );
    if (container === undefined) return { fixed: inFrame(discs, listed.unit, ['0', '0']), notes };
    const own = parseProblem({ container, origin });
    const { unit } = own.container.shape;
    if (origin && options.origin) return { fixed: inFrame(discs, unit, ['0', '0']), notes };
    const centred = shiftedObstacles({ fixed: discs }, toOwnFrame(own)).fixed as Disc[];
    const moved = origin === options.origin ? [] : ['They were moved to the origin of this problem.'];
    return { fixed: inFrame(centred, unit, frame.shift), notes: [...notes, ...moved] };
  }
  const { loops, open, points, unit, shift, notes } = await linesOf(source, options);
  const drawn = loops.filter(({ layer }) => !OWN_LAYERS.test(layer ?? ''));
  const circles = drawn.flatMap(({ pieces, feature }) => (feature === undefined ? discOf(pieces) : []));
  const discs = [...circles, ...points];
  if (discs.length === 0)
    throw new InputError('the file has no circles or points; give other shapes to --avoid');
  const others = loops.length + open.length - circles.length;
  return {
    fixed: inFrame(discs, unit, shift),
    notes: [
      `Keeping ${obstaclesInWords({ fixed: discs })}${others > 0 ? `, and leaving out ${counted(others, 'other shape')}, which --avoid takes` : ''}.`,
      ...notes,
    ],
  };
}

function isList(source: OutlineSource, name?: string): source is FileContents {
  if (typeof source !== 'string' && !(source instanceof ArrayBuffer) && !ArrayBuffer.isView(source))
    return false;
  const format = name === undefined ? formatOfContents(source) : formatOfName(name);
  if (format !== 'geojson') return format === undefined || format === 'csv';
  return !/"type"\s*:\s*"(?:Feature|Geometry|Multi|Polygon|Line|Point)/.test(decodeText(source));
}

/** The circle that a loop is, or that just holds one of curves. */
function discOf(pieces: readonly Piece[]): Disc[] {
  const edges = edgesAlongStroke(pieces);
  const samples = edges.flatMap((edge) => [0, 0.25, 0.5, 0.75].map((share) => pointOn(edge, share)));
  const [left, bottom, right, top] = boxOfEdges(edges);
  const center: Point = [(left + right) / 2, (bottom + top) / 2];
  const radii = samples.map((point) => distance(point, center));
  const radius = radii.reduce((a, b) => Math.max(a, b));
  if (radii.some((each) => each < radius * (1 - ROUND_ENOUGH))) return [];
  return [[...tidied(Float64Array.of(...center, radius), radius)] as Disc];
}

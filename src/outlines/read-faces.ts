import { curvatureOf, type Edge } from '../curves/edge.js';
import { distance } from '../curves/vectors.js';
import type { Point } from '../numeric/point.js';
import { Arrangement, OUTSIDE } from '../repair/arrangement.js';
import { type SnappedEdge, spellEdge, spellLoops } from '../repair/grid.js';
import type { LengthUnit } from '../units/length.js';
import { type OutlineOptions, type OutlineSource, readDrawing } from './drawing.js';
import type { Siting } from './sketch.js';
import { takeForPointing } from './taking.js';

interface DrawnFace {
  /** SVG path data with y up, in the container's coordinates. Its islands are holes by either fill rule. */
  path: string;
  area: number;
  /** A point to give as `inside`, in the file's own terms. */
  inside: Point;
}

export interface DrawnFaces {
  /** Largest first. */
  faces: DrawnFace[];
  /** Path data of the lines that enclose nothing. */
  openLines: string;
  /** Every layer of the file that has a shape on it, taken or not. */
  layers: string[];
  unit?: LengthUnit;
}

/** What there is to choose from in a drawing, even one whose region is unclear or open. */
export async function readFaces(source: OutlineSource, options: OutlineOptions = {}): Promise<DrawnFaces> {
  const drawing = await readDrawing(source, options);
  const { siting, sketch } = drawing;
  const { paths, tolerance } = takeForPointing(drawing).linework;
  const arrangement = new Arrangement(paths, tolerance);
  const faces = arrangement.faces.flatMap(({ cycles, area }, face) => {
    if (face === OUTSIDE) return [];
    const loops = cycles.map((cycle) =>
      cycle
        .filter((side) => arrangement.divides(side >> 1))
        .map((side) => withRadius(arrangement.edgeOf(side))),
    );
    return {
      path: spellLoops(loops.flatMap(unbroken)),
      area,
      inside: tidyPoint(arrangement.pointIn(face), siting),
    };
  });
  const open = arrangement.links.filter((_, link) => !arrangement.divides(link)).map(withRadius);
  return {
    faces: faces.sort((a, b) => b.area - a.area),
    openLines: open.map((edge) => `M${edge.from.join()} ${spellEdge(edge)}`).join(' '),
    layers: [...sketch.layers],
    ...(siting.unit && { unit: siting.unit }),
  };
}

function withRadius({ from, to, bulge }: Edge): SnappedEdge {
  return { from, to, bulge, radius: 1 / Math.abs(curvatureOf({ from, to, bulge })) };
}

/** Without the line that ties an island to the rim, a cycle falls into loops, each within the run of another. */
function unbroken(edges: readonly SnappedEdge[]): SnappedEdge[][] {
  const [loops, open]: SnappedEdge[][][] = [[], []];
  for (const edge of edges) {
    if (open.at(-1)?.at(-1)?.to !== edge.from) open.push([]);
    const loop = open[open.length - 1];
    loop.push(edge);
    if (loop[0].from === edge.to) loops.push(...open.splice(-1));
  }
  return loops;
}

/** With as few digits as keep it well inside. */
function tidyPoint({ point, room }: { point: Point; room: number }, { place, toFile }: Siting): Point {
  const [x, y] = toFile(point);
  for (let digits = 1; digits < 16; digits++) {
    const short: Point = [Number(x.toPrecision(digits)), Number(y.toPrecision(digits))];
    if (distance(place(short), point) < room / 1000) return short;
  }
  return [x, y];
}

import { type Frame, pullInside, stateWords } from '../../chain/frame.js';
import { clearance, extentAlong, longestSides, rowUp } from '../../geometry/boundary.js';
import { between, logBetween, type Random } from '../../numeric/random.js';
import { withoutGap } from '../../problem/problem.js';

const ROW_HEIGHT = Math.sqrt(3) / 2;
const LONG_SIDES = 6;
/** Sites this near to where the walls stop a centre, on either side, are weighed one by one. */
const RIM = 1;
/** Rows may be spread, or drawn apart, by this many diameters over the container's width. */
const MOST_STRETCH = 2;
/** A site that is too near a wall counts for less than an overlap, since its neighbours give way. */
const RIM_STIFFNESS = [0.02, 0.4] as const;
const PRESSURE = 0.02;
/** Of the lattices that are not flush. Some of the best rims come only round one that shares the container's symmetry. */
const [CENTRED_SHARE, CENTRED_TRIES] = [0.35, 3];

/** A lattice in the frame. Row k is at the height `bottom + k · rowHeight`, and every other one is shifted by half a pitch. */
interface Lattice {
  readonly upX: number;
  readonly upY: number;
  readonly pitch: number;
  readonly rowHeight: number;
  readonly left: number;
  readonly bottom: number;
}

/** Where the walls let a centre go, along a direction. */
type Span = readonly [low: number, high: number];

/** The best of `tries` ways to lay a hexagonal lattice in the frame, as a state. */
export function placedLattice(frame: Frame, tries: number, random: Random): Float32Array {
  const sides = longestSides(frame.boundary, LONG_SIDES);
  const stiffness = logBetween(...RIM_STIFFNESS, random);
  const flush = random() < 0.6;
  const centred = !flush && random() < CENTRED_SHARE;
  const anyUp = (): readonly [number, number] => {
    const angle = 2 * Math.PI * random();
    return flush || random() < 0.3
      ? rowUp(frame.boundary, sides[Math.floor(random() ** 2 * sides.length)])
      : [Math.cos(angle), Math.sin(angle)];
  };
  const spacing = spacingFor(frame, anyUp(), random);
  const width = Math.sqrt(frame.n);
  let best: { lattice: Lattice; size: number; enthalpy: number } | undefined;
  for (let tried = 0; tried < (centred ? CENTRED_TRIES : tries); tried++) {
    const near = spacing * (1 + between(-0.4, 0.4, random) / width);
    const stretch = flush ? 1 + (between(-1, 1, random) * MOST_STRETCH) / width : 1;
    const loose = looseLattice(anyUp(), near, stretch, random);
    const lattice = flush
      ? flushLattice(frame, loose, random)
      : centred
        ? centredLattice(loose, random)
        : loose;
    const estimate = estimateOf(frame, lattice, stiffness);
    if (!best || estimate.enthalpy < best.enthalpy) best = { lattice, ...estimate };
  }
  const { lattice, size } = best as NonNullable<typeof best>;
  return stateOn(frame, lattice, size, random);
}

function insetOf({ problem, unit, standoff }: Frame): { margin: number; inset: number } {
  const margin = withoutGap(problem).margin / unit;
  return { margin, inset: margin + standoff };
}

function spanOf(frame: Frame, x: number, y: number, spacing = 1): Span {
  const inset = insetOf(frame).margin + frame.standoff * spacing;
  return [inset - extentAlong(frame.boundary, -x, -y), extentAlong(frame.boundary, x, y) - inset];
}

/** About the spacing at which n sites are in the frame, if the outermost may be squeezed a little. */
function spacingFor(frame: Frame, up: readonly [number, number], random: Random): number {
  let spacing = 1;
  for (let round = 0; round < 8; round++) {
    const { inner, rim } = survey(frame, looseLattice(up, spacing, 1, random));
    const count = inner + rim.filter((room) => room > (frame.standoff - 0.15) * spacing).length;
    spacing *= Math.sqrt(Math.max(0.5, count / frame.n));
  }
  return spacing;
}

function looseLattice(
  [upX, upY]: readonly [number, number],
  spacing: number,
  stretch: number,
  random: Random,
): Lattice {
  const [pitch, rowHeight] = [spacing * stretch, (spacing * ROW_HEIGHT) / stretch];
  return { upX, upY, pitch, rowHeight, left: pitch * random(), bottom: 2 * rowHeight * random() };
}

/** The same with a site, the middle of a bond or a hole at the origin. */
function centredLattice(loose: Lattice, random: Random): Lattice {
  const [along, up] = [
    [0, 0],
    [1 / 2, 0],
    [1 / 2, 1 / 3],
  ][Math.floor(3 * random())];
  return { ...loose, left: along * loose.pitch, bottom: -up * loose.rowHeight };
}

/** The nearest lattice whose first row lies against its wall, and that mostly ends against the others too. */
function flushLattice(frame: Frame, loose: Lattice, random: Random): Lattice {
  const { upX, upY } = loose;
  const spacing = Math.min(loose.pitch, Math.hypot(loose.pitch / 2, loose.rowHeight));
  const [[bottom, top], [left, right]] = [
    spanOf(frame, upX, upY, spacing),
    spanOf(frame, upY, -upX, spacing),
  ];
  const fitted = (length: number, step: number): number =>
    length > step / 2 && random() < 0.8 ? length / Math.round(length / step) : step;
  const rowHeight = fitted(top - bottom, loose.rowHeight);
  const pitch = 2 * fitted(right - left, (loose.pitch * loose.rowHeight) / rowHeight / 2);
  const start = random() < 0.6 ? left : (left + right) / 2;
  return { upX, upY, pitch, rowHeight, bottom, left: start + (random() < 0.5 ? 0 : pitch / 2) };
}

/** Counts the sites well inside, and lists the room that each on the rim has. Far from a wall it strides over many at once. */
function survey(
  frame: Frame,
  { upX, upY, pitch, rowHeight, left, bottom }: Lattice,
  visit?: (x: number, y: number, room: number) => void,
): { inner: number; rim: number[] } {
  const { margin, inset } = insetOf(frame);
  const [[low, high], [first, last]] = [spanOf(frame, upX, upY), spanOf(frame, upY, -upX)];
  const rim: number[] = [];
  let inner = 0;
  for (let row = Math.ceil((low - RIM - bottom) / rowHeight); bottom + row * rowHeight < high + RIM; row++) {
    const [height, start] = [bottom + row * rowHeight, left + ((row & 1) * pitch) / 2];
    for (let along = start + pitch * Math.ceil((first - RIM - start) / pitch); along < last + RIM; ) {
      const [x, y] = [along * upY + height * upX, height * upY - along * upX];
      const room = clearance(frame.boundary, x, y);
      const alike = Math.max(1, Math.ceil((Math.abs(room - inset) - RIM) / pitch));
      along += alike * pitch;
      if (room - inset < -RIM) continue;
      if (room - inset > RIM) inner += alike;
      else rim.push(room - margin);
      for (let k = 0; visit && k < alike; k++) visit(x + k * pitch * upY, y - k * pitch * upX, room);
    }
  }
  return { inner, rim };
}

/** The enthalpy of the n roomiest sites, left where they are, at the size that suits them. */
function estimateOf(frame: Frame, lattice: Lattice, stiffness: number): { size: number; enthalpy: number } {
  const { n, standoff } = frame;
  const { inner, rim } = survey(frame, lattice);
  const rooms = new Float64Array(rim).sort().subarray(Math.max(0, inner + rim.length - n));
  const [along, across] = [lattice.pitch, Math.hypot(lattice.pitch / 2, lattice.rowHeight)];
  const overlap = (gap: number): number => Math.min(0, gap) ** 2;
  const at = (size: number): { size: number; enthalpy: number } => {
    let walls = Math.max(0, n - inner - rim.length) * RIM ** 2;
    for (const room of rooms) walls += overlap(size * room - standoff);
    const pairs = overlap(size * along - 1) + 2 * overlap(size * across - 1);
    return { size, enthalpy: size + (pairs + (stiffness * walls) / n) / PRESSURE };
  };
  const [looser, tighter] = [1 / Math.min(along, across), 3 / (along + 2 * across)];
  return [at(looser - PRESSURE / 4), at(tighter - PRESSURE / 6)].reduce((a, b) =>
    b.enthalpy < a.enthalpy ? b : a,
  );
}

/** Spare sites are left vacant along the walls, or anywhere. Missing ones are crowded in beside others. */
function stateOn(frame: Frame, lattice: Lattice, size: number, random: Random): Float32Array {
  const { inset } = insetOf(frame);
  const [heading, scatter] = [2 * Math.PI * random(), random() < 0.5 ? 0 : 0.01];
  const ample = random() < 0.5 ? inset - 0.05 : Infinity;
  const sites: { x: number; y: number; merit: number }[] = [];
  survey(frame, lattice, (x, y, room) => {
    // Ties are broken at random, or so that the vacancies gather at one end.
    const tie = scatter * random() + 1e-5 * (x * Math.cos(heading) + y * Math.sin(heading));
    sites.push({ x, y, merit: Math.min(room, ample) + tie });
  });
  const crowded = random() < 0.5 ? inset - 0.5 : -Infinity;
  const kept = sites.filter(({ merit }) => merit > crowded).sort((a, b) => b.merit - a.merit);
  const state = new Float32Array(stateWords(frame.n)).fill(size);
  for (let circle = 0; circle < frame.n; circle++) {
    const { x, y } = kept[circle] ?? kept[Math.floor(random() * kept.length)] ?? { x: 0, y: 0 };
    const off = circle < kept.length ? 1e-3 : 1;
    state.set([x + off * (random() - 0.5), y + off * (random() - 0.5)], 2 * circle);
  }
  pullInside(frame, state);
  return state;
}

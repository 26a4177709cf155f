import { type Frame, stateWords } from '../chain/frame.js';
import { extentAlong, longestSides, rowNormal, wallCount } from '../geometry/boundary.js';
import { roomAt, seatAt, sizeToHold } from '../geometry/wall-buffer.js';
import type { Random } from '../numeric/random.js';

const ROW_HEIGHT = Math.sqrt(3) / 2;
/** Rows may be spread this much, and then nest closer: most lattice-like records in a square are of this kind. */
const MAX_SPREAD = 0.15;
/** Sites are laid over a convex frame at this size, which holds more than enough of them. */
const COVERED_SIZE = 1.1;
/** Any other frame grows from the first size until it holds them, at most to the second. */
const [FIRST_SIZE, LAST_SIZE] = [0.95, 1.5];
/** There a site may be this far into a wall, since its neighbours can give way. */
const SQUEEZE = 0.15;
const LONG_SIDES = 6;

/** Visits each site of a lattice that may lie in the frame at `size`. */
type Lattice = (size: number, visit: (x: number, y: number) => void) => void;

/** Where circles can go, in diameters, as x0, y0, x1, …, in the frame at `size`. */
interface Sites {
  readonly sites: number[];
  readonly size: number;
}

/**
 * A start on a hexagonal lattice with rows along a wall, randomly placed and stretched. It takes the sites
 * that fit in the smallest container, and leaves a few of them vacant.
 */
export function latticeState(frame: Frame, random: Random): Float32Array {
  const { n, wallGrid } = frame;
  const vacancies = random() < 0.4 ? 0 : Math.floor(random() ** 2 * (1 + Math.sqrt(n) / 2));
  const lattice = anyLattice(frame, random);
  const { sites, size } = wallGrid
    ? sitesAmongWalls(frame, wallGrid, lattice, n + vacancies, random)
    : innermostSites(frame, lattice, n + vacancies);
  while (sites.length > 2 * n) sites.splice(2 * Math.floor((random() * sites.length) / 2), 2);
  const state = new Float32Array(stateWords(n));
  for (let k = 0; k < 2 * n; k++) state[k] = sites[k] / size;
  state[2 * n] = size;
  return state;
}

function innermostSites({ wallBuffer, standoff }: Frame, lattice: Lattice, count: number): Sites {
  const [all, needed]: number[][] = [[], []];
  for (let covered = COVERED_SIZE; needed.length < count; covered *= 1.5) {
    all.length = needed.length = 0;
    lattice(covered, (x, y) => {
      const size = sizeToHold(wallBuffer, x, y, standoff);
      if (size > covered) return;
      all.push(x, y);
      needed.push(size);
    });
  }
  const size = new Float64Array(needed).sort()[count - 1];
  return { sites: all.filter((_, k) => needed[k >> 1] <= size), size };
}

/** Seats make up the number where the container is too thin for a lattice. */
function sitesAmongWalls(
  frame: Frame,
  grid: Float32Array,
  lattice: Lattice,
  count: number,
  random: Random,
): Sites {
  const least = frame.standoff - SQUEEZE * random();
  for (let size = FIRST_SIZE; ; ) {
    const sites: number[] = [];
    lattice(size, (x, y) => size * roomAt(frame, x / size, y / size) >= least && sites.push(x, y));
    const lacking = 1 - sites.length / (2 * count);
    while (size > LAST_SIZE && sites.length < 2 * count)
      sites.push(
        ...seatAt(frame.wallBuffer, grid, Math.floor(2 ** 32 * random())).map((value) => size * value),
      );
    if (sites.length >= 2 * count) return { sites, size };
    size *= 1 + Math.max(0.004, lacking / 3);
  }
}

function anyLattice({ boundary, n, wallGrid }: Frame, random: Random): Lattice {
  const sides = wallGrid ? longestSides(boundary, LONG_SIDES) : undefined;
  const pick = Math.floor(random() * (sides?.length ?? wallCount(boundary)));
  const [upX, upY] = rowNormal(boundary, sides?.[pick] ?? pick);
  const pitch = random() < 0.4 ? 1 : 1 + MAX_SPREAD * (1.3 * random() - 0.3);
  const rowHeight = pitch < 1 ? ROW_HEIGHT : Math.sqrt(1 - pitch ** 2 / 4);
  const [shiftAlong, shiftUp] = [random(), random()];
  const eitherWay = (x: number, y: number): number =>
    Math.max(extentAlong(boundary, x, y), extentAlong(boundary, -x, -y));
  const [halfLength, halfHeight] = [eitherWay(upY, -upX), eitherWay(upX, upY)];
  return (size, visit) => {
    // A long strip has room for far more sites than are wanted.
    const rows = Math.min(n, Math.ceil((size * halfHeight) / rowHeight)) + 1;
    const columns = Math.min(n, Math.ceil((size * halfLength) / pitch)) + 1;
    for (let row = -rows; row < rows; row++) {
      const up = (row + shiftUp) * rowHeight;
      for (let column = -columns; column < columns; column++) {
        const along = (column + shiftAlong + (row & 1) / 2) * pitch;
        visit(along * upY + up * upX, up * upY - along * upX);
      }
    }
  };
}

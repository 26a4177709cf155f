// Among inlets and islands, a soft packing gains by squeezing circles into pockets too small for them. Once it is
// hard, the tightest pocket sets the size of all. So the polish also tries with those circles moved out.
import type { Frame, State } from '../chain/frame.js';
import { forEachClosePair } from '../geometry/close-pairs.js';
import { roomAt } from '../geometry/wall-buffer.js';
import type { Hardened, HardenRequest } from '../polish/harden.js';
import { polishCandidate } from '../polish/polish-candidate.js';
import { descend } from '../polish/pressures.js';
import { relaxerFor } from '../polish/relaxer.js';
import { HoleFinder } from './holes.js';

/** The first settles a moved circle. Under the second, only circles in pockets overlap by much. */
const [SETTLING_PRESSURE, PROBING_PRESSURE] = [4e-3, 3e-4];
const STEPS = [SETTLING_PRESSURE, PROBING_PRESSURE].map((pressure) => ({
  pressure,
  tolerance: 1e-2,
  iterations: 150,
}));
const ROUNDS = 4;
/** The overlaps of the others stay under this many pressures. */
const USUAL_OVERLAP = 8;

const finders = new WeakMap<Frame, HoleFinder>();

/** The better of a candidate as it is, and with its pockets emptied. */
export function polishAmongPockets(frame: Frame, request: HardenRequest): Hardened {
  const plain = polishCandidate(frame, request);
  // One circle more among the rest costs about this much size.
  const cost = 1 / (2 * frame.n);
  if (!frame.wallGrid || plain.known !== null || !(plain.size - plain.waypoints[0] > cost)) return plain;
  const emptied = withPocketsEmptied(frame, request, Math.max(cost / 2, USUAL_OVERLAP * PROBING_PRESSURE));
  const evaluations = plain.evaluations + emptied.evaluations;
  if (!emptied.state) return { ...plain, evaluations };
  const cutoff = plain.state ? Math.min(request.cutoff, plain.size) : request.cutoff;
  const other = polishCandidate(frame, {
    ...request,
    state: emptied.state,
    pressure: SETTLING_PRESSURE,
    cutoff,
  });
  const better =
    other.state && other.size < cutoff
      ? { ...other, waypoints: [...plain.waypoints, ...other.waypoints] }
      : plain;
  return { ...better, evaluations: evaluations + other.evaluations };
}

/** A large packing with its pockets emptied. The same state if it has none. */
export function outOfPockets(frame: Frame, state: State, stopAt: number): State {
  const emptied =
    frame.wallGrid && withPocketsEmptied(frame, { state, stopAt }, USUAL_OVERLAP * PROBING_PRESSURE);
  return emptied?.state ?? state;
}

function withPocketsEmptied(
  frame: Frame,
  request: Pick<HardenRequest, 'state' | 'stopAt'>,
  tooMuch: number,
): { state?: State; evaluations: number } {
  const finder = finders.get(frame) ?? new HoleFinder(frame);
  finders.set(frame, finder);
  const relaxer = relaxerFor(frame);
  const { state } = relaxer;
  state.set(request.state);
  let [evaluations, round] = [0, 0];
  for (; round < ROUNDS && Date.now() < (request.stopAt ?? Infinity); round++) {
    for (const descended of descend(relaxer, state, STEPS)) evaluations += descended.evaluations;
    const squeezed = squeezedIn(frame, state, tooMuch);
    if (squeezed.length === 0) break;
    for (const circle of squeezed) state.set(finder.spots(state)[0], 2 * circle);
  }
  return { state: round > 0 ? state.slice() : undefined, evaluations };
}

/** The circles that overlap most, but one to a pocket, since that leaves room for the others in it. */
function squeezedIn(frame: Frame, state: State, tooMuch: number): number[] {
  const size = state[2 * frame.n];
  const circles = Array.from({ length: frame.n }, (_, circle) => circle);
  const overlaps = circles.map(
    (circle) => frame.standoff - size * roomAt(frame, state[2 * circle], state[2 * circle + 1]),
  );
  const pressing = circles.map((): number[] => []);
  forEachClosePair(state.subarray(0, -1), (1 - tooMuch / 2) / size, (i, j) => {
    pressing[i].push(j);
    pressing[j].push(i);
  });
  const relieved = new Set<number>();
  const relieve = (circle: number): void => {
    if (relieved.has(circle)) return;
    relieved.add(circle);
    pressing[circle].forEach(relieve);
  };
  return circles
    .filter((circle) => overlaps[circle] > tooMuch)
    .sort((a, b) => overlaps[b] - overlaps[a])
    .filter((circle) => {
      const first = !relieved.has(circle);
      relieve(circle);
      return first;
    });
}

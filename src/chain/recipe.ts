// Draws how one chain starts and runs. Twins: shaders/recipe.wgsl and assembly/recipe.ts.

import { roomAt, seatAt } from '../geometry/wall-buffer.js';
import type { Point } from '../numeric/point.js';
import { draw, unit } from '../numeric/random.js';
import { GRACE_STEPS, HEAT_KEEP, MAX_PROBES, PROBES_PER_CIRCLE, ROOM_GRADES } from './constants.js';
import type { KernelFrame } from './frame.js';
import * as words from './words.js';

/** A move with all its ranges drawn. Plain data, so it can be posted to a worker. */
export interface Recipe {
  readonly move: number;
  /** Names the chain's random stream. */
  readonly stream: number;
  /** Whether the circles start at random, and not from the parent. */
  readonly fresh: boolean;
  /** The circles from this one on are held still, and the size with them. */
  readonly free: number;
  /** The circle that jumps to the spot, or −1. */
  readonly mover: number;
  readonly spot: Point;
  readonly reach: number;
  /** In radians. */
  readonly turn: number;
  readonly shift: Point;
  readonly kick: number;
  /** The load on each circle until the quench, which lowers it to the final pressure. */
  readonly pressure: number;
  readonly finalPressure: number;
  /** The largest random change of velocity in one step, at the start of the heat stage. */
  readonly noise: number;
  readonly heatSteps: number;
  /** The longest that the quench may last. */
  readonly quenchSteps: number;
  readonly resolution: number;
  /** The enthalpy above which the chain is of no use, so that it can give up early. */
  readonly bar: number;
}

/** The recipe of a tour's next chain. */
export function drawRecipe(frame: KernelFrame, moves: Float32Array, tour: Float32Array, key: number): Recipe {
  const uniform = (index: number): number => unit(draw(key, index));
  const starting = tour[words.TOUR_CHAINS] < tour[words.TOUR_STARTS];
  const move = starting ? tour[words.TOUR_START_MOVE] : chooseMove(moves, uniform(0));
  const field = (word: number): number => moves[move * words.MOVE_WORDS + word];
  const between = (least: number, index: number): number =>
    field(least) + (field(least + 1) - field(least)) * uniform(index);
  const logBetween = (least: number, floor: number, index: number): number => {
    const [low, high] = [Math.max(floor, field(least)), Math.max(floor, field(least + 1))];
    return low * (high / low) ** uniform(index);
  };

  const free = tour[words.TOUR_FREE];
  const finalPressure = tour[words.TOUR_PRESSURE];
  const pressure = logBetween(words.MOVE_LEAST_PRESS, finalPressure, 10);
  const reach = between(words.MOVE_LEAST_REACH, 4);
  const stepsLeft = tour[words.TOUR_MAX_STEPS] - tour[words.TOUR_STEPS] - field(words.MOVE_HEAT_STEPS);
  const way = draw(key, 5) & 1 ? 1 : -1;
  const [shift, heading] = [
    field(words.MOVE_SHIFT) * (0.6 + 0.8 * uniform(7)),
    (2 * uniform(8) - 1) * Math.PI,
  ];
  return {
    move,
    stream: draw(key, 1),
    fresh: field(words.MOVE_SPOT) === words.AT_RANDOM,
    free,
    mover: field(words.MOVE_JUMP) > 0 ? draw(key, 2) % free : -1,
    spot: spotOf(frame, field(words.MOVE_SPOT), tour.subarray(words.TOUR_WORDS), free, draw(key, 3)),
    reach,
    turn: (way * field(words.MOVE_TURN) * (0.5 + uniform(6))) / Math.max(1, reach),
    shift: [shift * Math.cos(heading), shift * Math.sin(heading)],
    kick: between(words.MOVE_LEAST_KICK, 9),
    pressure,
    finalPressure,
    noise: Math.sqrt((1.5 * (1 - HEAT_KEEP ** 2) * pressure) / logBetween(words.MOVE_LEAST_COLDNESS, 0, 11)),
    heatSteps: field(words.MOVE_HEAT_STEPS),
    quenchSteps: Math.min(tour[words.TOUR_QUENCH_STEPS], Math.max(0, stepsLeft) + GRACE_STEPS),
    resolution: tour[words.TOUR_RESOLUTION],
    bar: starting ? tour[words.TOUR_START_BAR] : tour[words.TOUR_ENTHALPY] + tour[words.TOUR_MARGIN],
  };
}

function chooseMove(moves: Float32Array, share: number): number {
  let move = 0;
  while (move < words.MAX_MOVES - 1 && moves[move * words.MOVE_WORDS + words.MOVE_THRESHOLD] <= share) move++;
  return move;
}

function spotOf(frame: KernelFrame, kind: number, parent: Float32Array, free: number, key: number): Point {
  if (kind === words.AT_HOLE) return findHole(frame, parent, free, key);
  const circle = key % free;
  return kind === words.AT_CIRCLE ? [parent[2 * circle], parent[2 * circle + 1]] : [0, 0];
}

/** The probe with the most room. Rooms are graded coarsely, so that rounding seldom changes the choice. */
function findHole(frame: KernelFrame, parent: Float32Array, free: number, key: number): Point {
  const { n } = frame;
  let best = 0;
  for (let probe = 0; probe < Math.min(MAX_PROBES, PROBES_PER_CIRCLE * n); probe++) {
    const [x, y] = probeAt(frame, parent, free, key, probe);
    let room = 4;
    for (let k = 0; k < 2 * n; k += 2) room = Math.min(room, (x - parent[k]) ** 2 + (y - parent[k + 1]) ** 2);
    room = Math.min(Math.sqrt(room), 1 - frame.standoff + roomAt(frame, x, y));
    best = Math.max(best, Math.floor(Math.max(0, room) * ROOM_GRADES) * MAX_PROBES + probe);
  }
  return probeAt(frame, parent, free, key, best % MAX_PROBES);
}

/** One diameter from a random circle, which is where a vacancy would be. Seats reach the parts that have none. */
function probeAt(
  { n, wallBuffer, wallGrid }: KernelFrame,
  parent: Float32Array,
  free: number,
  key: number,
  probe: number,
): Point {
  const word = draw(key, probe);
  if (wallGrid && free === n && probe & 1) return seatAt(wallBuffer, wallGrid, word);
  const beside = 2 * ((word >>> 16) % free);
  const [x, y] = [(word & 255) - 127.5, ((word >>> 8) & 255) - 127.5];
  const length = Math.hypot(x, y);
  return [parent[beside] + x / length, parent[beside + 1] + y / length];
}

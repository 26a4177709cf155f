import { gunzipSync } from 'node:zlib';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { seededRandom } from '../../src/numeric/random.js';
import { enclose } from '../../src/proof/enclose.js';
import { parseProve } from '../../src/proof/goal.js';
import { explore } from '../../src/proof/prove/explore.js';
import { packingOfPlaces } from '../../src/proof/prove/points.js';
import { chartNamed } from '../../src/proof/prove/setting.js';
import { tasks } from '../../src/workers/tasks.js';

/** Separations from 2 circles up: Graham & Lubachevsky, Electron. J. Combin. 2 (1995) #A1. */
const TRIANGLE = [
  1,
  1,
  0.577350269189626,
  0.5,
  0.5,
  0.366025403784439,
  0.343070330817254,
  1 / 3,
  1 / 3,
  0.275255128608411,
  0.267949192431123,
  0.251813236653061,
  0.25,
  0.25,
  0.216227269309782,
  0.211324865405187,
  0.203465240539124,
];
/** Radii from 2 circles up: E. Specht's Packomania. */
const SQUARE = [
  0.292893218813452,
  0.25433309503025,
  0.25,
  0.207106781186548,
  0.187680601147477,
  0.174457630187009,
  0.170540688701054,
  1 / 6,
  0.148204322565229,
  0.1423992376958,
  0.139958844038428,
  0.133993513499008,
  0.129331793710034,
  0.127166547515125,
];

export function publishedRadius(container: string, n: number): number {
  return container === 'square' ? SQUARE[n - 2] : TRIANGLE[n - 2] / (2 + 2 * Math.sqrt(3) * TRIANGLE[n - 2]);
}

export function randomPoints(container: string, n: number, random: () => number): number[][] {
  return Array.from({ length: n }, () => {
    const [u, v] = [random(), random()];
    return container === 'triangle' && u + v > 1 ? [1 - u, 1 - v] : [u, v];
  });
}

/** The prover on this thread, from a random packing and with no search to help it. */
export async function proveUnaided(options: { n: number; container: string; radius?: number }) {
  await tasks.ready();
  const { n, container } = options;
  const points = randomPoints(container, n, seededRandom(n));
  const start = packingOfPlaces(parseContainer(container), chartNamed(container), points, 0.01);
  const workers = { threads: 1, explore: async (goal, open) => explore(goal, open) };
  return enclose(workers, parseProve(options), start, { stopAt: Infinity });
}

export function linesOf(certificate: Uint8Array) {
  return gunzipSync(certificate)
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

export function textOf(lines: unknown[]): string {
  return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
}

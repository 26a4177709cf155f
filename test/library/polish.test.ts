import { expect, test } from 'vitest';
import { readPacking } from '../../src/formats/read.js';
import { InputError, polish, verify } from '../../src/index.js';
import { seededRandom } from '../../src/numeric/random.js';
import { nodePlatform } from '../../src/platform/node/platform.js';
import { polishFile } from '../../src/solve/polish-file.js';
import { expectValid } from '../valid.js';

function looseGrid(side) {
  const random = seededRandom(side);
  const at = (k) => (k + 0.4 + 0.2 * random()) / side - 0.5;
  const centers = Array.from({ length: side ** 2 }, (_, i) => [at(i % side), at(Math.floor(i / side))]);
  return { container: 'square', centers };
}

test.each([3, 15])('limits that are not reached change no bit of a polish of %i² circles', async (side) => {
  const limited = await polish(looseGrid(side), { seconds: 1e7, signal: new AbortController().signal });
  expectValid(limited);
  expect(limited).toEqual(await polish(looseGrid(side)));
});

test.each([
  ['its time', () => ({ seconds: 0.3 })],
  ['its signal', () => ({ signal: AbortSignal.timeout(300) })],
  ['a signal that was aborted before', () => ({ signal: AbortSignal.abort() })],
])('a large polish that is stopped by %s says so, and is no worse', async (_, limit) => {
  const given = looseGrid(70);
  const result = await polish(given, limit());
  expectValid(result);
  expect([result.status, result.notes.at(-1)]).toEqual(['late', expect.stringMatching(/cut short/)]);
  // A result's radius also allows for the last bit of each coordinate, which `verify` takes as written.
  expect(result.radius).toBeGreaterThanOrEqual((await verify(given)).radius - Number.EPSILON / 2);
});

test('a stopped polish keeps what it has gained', async () => {
  const file = readPacking(JSON.stringify(looseGrid(40)));
  const controller = new AbortController();
  let steps = 0;
  const onStep = () => ++steps === 3 && controller.abort();
  const result = await polishFile(nodePlatform, file, { signal: controller.signal, onStep });
  expectValid(result);
  expect(result.status).toBe('late');
  expect(result.radius).toBeGreaterThan(1.1 * file.packing.radius);
});

const COINCIDENT = {
  container: 'square',
  centers: [
    [0.1, 0.1],
    [0.1, 0.1],
    [0.3, 0],
  ],
};

test('a polish that is stopped at once still parts centres, and scales to a diameter', async () => {
  const result = await polish(COINCIDENT, { signal: AbortSignal.abort(), diameter: 2 });
  expectValid(result);
  expect(result.radius).toBe(1);
});

test('bad input stays bad input on a worker', async () => {
  await expect(polish(COINCIDENT, { signal: AbortSignal.abort(), gap: 5 })).rejects.toThrow(InputError);
  await expect(polish(COINCIDENT, { seconds: -1 })).rejects.toThrow(InputError);
});

import { expect, onTestFinished, test } from 'vitest';
import { parentIn, tourOf } from '../../src/chain/batch.js';
import { frameOf } from '../../src/chain/frame.js';
import { TOUR_ENTHALPY, TOUR_STEPS } from '../../src/chain/words.js';
import { runTours } from '../../src/cpu/run-tours.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { Mismatch } from '../../src/gpu/mismatch.js';
import { offers } from '../../src/platform/node/dawn.js';
import { plainProblem } from '../../src/problem/problem.js';
import { checkRunner, openCheckedRunner } from '../../src/search/schedule/self-check.js';
import { tamperWith, withShorterSteps } from './tamper.js';

const frame = frameOf(plainProblem(parseContainer('circle'), 30));

async function openTampered(change) {
  const { value } = await offers(false).next();
  const accelerator = await value.open();
  onTestFinished(() => accelerator.close());
  tamperWith(accelerator.gpu.device, change);
  return accelerator;
}

/** The CPU's own runner, but for `spoil`, which is given the first tour of each batch. */
const spoiling = (spoil) => ({
  async run(batch) {
    const outcome = { ...batch, tours: runTours(frame, batch) };
    spoil(tourOf(outcome, 0));
    return outcome;
  },
});

test('a miscompiled shader fails, for every search that asks for it', async () => {
  const accelerator = await openTampered(withShorterSteps);
  const open = () => expect(openCheckedRunner(accelerator, frame, 'workgroup')).rejects.toThrow(Mismatch);
  await Promise.all([open(), open()]);
  await open();
});

test('sines and cosines as rough as WGSL allows pass', async () => {
  const strip = frameOf(plainProblem(parseContainer('rectangle:100x1'), 30));
  const rough = ['sin', 'cos'].map(
    (name) => `fn rough_${name}(x: f32) -> f32 { return ${name}(x) + 0.00049; }`,
  );
  const accelerator = await openTampered((code) =>
    [code.replace(/\b(sin|cos)\(/g, 'rough_$1('), ...rough].join('\n'),
  );
  await expect(openCheckedRunner(accelerator, strip, 'workgroup')).resolves.toBeDefined();
});

test.each([
  [/steps/, (tour) => tour.set([16], TOUR_STEPS)],
  [/enthalpy is NaN/, (tour) => tour.set([Number.NaN], TOUR_ENTHALPY)],
  [/a circle is 0.10/, (tour) => parentIn(tour).set([parentIn(tour)[7] + 0.1], 7)],
])('the check says what differs: %s', async (message, spoil) => {
  await expect(checkRunner(spoiling(spoil), frame)).rejects.toThrow(message);
});

test('one chain that goes its own way is no fault', async () => {
  let batches = 0;
  await checkRunner(
    spoiling((tour) => batches++ === 0 && tour.set([2], TOUR_ENTHALPY)),
    frame,
  );
  expect(batches).toBe(2);
});

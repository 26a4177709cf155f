import { analyze, parsePacking, polish, serialize, verify } from 'discpack';
import { describe, expect, test } from 'vitest';
import { CPU } from '../sweep/processes.js';
import { expectValid } from '../valid.js';
import { FIRST, printedJson, RELEASES, SECOND } from './release.js';

const DRAWINGS = ['svg', 'dxf'];

/** What any file of a packing settles, without the history that only JSON has. */
function packingOf({ format, container, n, radius, centers, contacts, rattlers, symmetry }) {
  return { format, container, n, radius, centers, contacts, rattlers, symmetry };
}

/** A drawing's parts in any order, since circles are now listed for cutting, and without what the releases lacked. */
function comparable(text, format) {
  if (format === 'svg') return text.split('\n').sort();
  if (format !== 'dxf') return text;
  return text
    .replace(/9\n\$MEASUREMENT\n70\n\d\n/, '')
    .split(/\n0\n(?=CIRCLE\n|POINT\n|ENDSEC\n)/)
    .map((entity) => entity.replace(/^(CIRCLE|POINT)\n5\n\w+/, '$1'))
    .sort();
}

/** A field of 10 m, which is now drawn to fit a screen. */
const FIELD_SIZE = ['width="10240mm" height="10240mm"', 'width="640" height="640"'];

const rulesOf = ({ unit, gap, margin }) => ({ unit, gap, margin });

describe.each(RELEASES)('$name', ({ filesIn, storedJson, storedText }) => {
  const files = [...filesIn('results'), ...filesIn('fit')];
  const names = files.filter((file) => file.endsWith('.json')).map((file) => file.slice(0, -'.json'.length));

  describe.each(names)('%s', (name) => {
    const stored = storedJson(`${name}.json`);
    const formats = files.filter((file) => file.startsWith(`${name}.`)).map((file) => file.split('.')[1]);
    const readable = formats.filter((format) => !DRAWINGS.includes(format) && stored.n > 0);

    test.each(readable)('opens whole from .%s, with the same wall numbers', async (format) => {
      const text = storedText(`${name}.${format}`);
      const verified = await verify(text);
      const { container, centers, points } = stored;
      expect(verified).toMatchObject({ valid: true, container });
      expect(rulesOf(verified)).toEqual(rulesOf(stored));
      expectValid(verified);
      if (points && format !== 'pck') {
        expect(verified).toMatchObject({ points, separation: expect.closeTo(stored.separation, 14) });
        return;
      }
      expect(verified).toMatchObject({ claimedRadius: String(stored.radius), centers });
      // `verify` gives the radius that the centres allow, which for a fit is above the one stored.
      expect(verified.radius).toBeGreaterThanOrEqual(stored.radius);
      expect(await parsePacking(text)).toMatchObject({ container, centers });
      // The contacts of points are not those of their circles.
      if (stored.fit || points) return;
      expect(verified).toMatchObject({ ...packingOf(stored), radius: expect.closeTo(stored.radius, 14) });
    });

    test.each(formats)('is written to .%s as it was', async (format) => {
      const author = stored.fit ? undefined : 'A. Packer';
      const expected = storedText(`${name}.${format}`).replace(...FIELD_SIZE);
      expect(comparable(await serialize(stored, format, { author }), format)).toEqual(
        comparable(expected, format),
      );
    });
  });

  test.each(names.filter((name) => name.startsWith('results/')))(
    '%s keeps its contacts and wall numbers when analysed or polished',
    async (name) => {
      const stored = storedJson(`${name}.json`);
      for (const packing of [stored, ...stored.alternatives]) {
        const { contacts, rattlers, symmetry, radius } = packing;
        const expected = { contacts, rattlers, symmetry, radius: expect.closeTo(radius, 14) };
        for (const result of [await analyze(packing, { digits: 20, degree: 0 }), await polish(packing)]) {
          expect(result).toMatchObject(expected);
          expect(rulesOf(result)).toEqual(rulesOf(packing));
          expectValid(result);
        }
      }
    },
  );
});

test.each([
  ['results/clockwise.json', FIRST],
  ['results/plate.json', SECOND],
])('the command line reads %s, and searches on from it', async (file, { pathOf, storedJson }) => {
  const path = pathOf(file);
  const { container, n, radius, centers, contacts } = storedJson(file);
  expect(await printedJson(['verify', path])).toMatchObject({ valid: true, container, centers, contacts });
  const next = await printedJson(['solve', `${n}`, '--from', path, '--chains', '1', '--seed', '1', ...CPU]);
  expect(next.container).toBe(container);
  expect(next.radius).toBeGreaterThanOrEqual(radius);
  expectValid(next);
});

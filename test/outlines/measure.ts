// Measures a spelled outline by centres and angles, with none of the readers' code.
import { expect } from 'vitest';
import { InputError } from '../../src/errors.js';
import { readOutline } from '../../src/outlines/read-outline.js';
import { regionOf } from '../regions.js';

const POINT = String.raw`-?[\d.]+(?:e[+-]\d+)?,-?[\d.]+(?:e[+-]\d+)?`;
const LOOP = new RegExp(`^M${POINT}(?: L${POINT}| A${POINT} 0 0,[01] ${POINT})+ Z$`);

function edgeOf(from, to, radius?, sweep?) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const chord = Math.hypot(dx, dy);
  if (!(chord > 0)) throw new Error(`a piece at ${from} has no length`);
  if (!radius) return { from, to };
  const sense = sweep ? 1 : -1;
  const turn = sense * 2 * Math.asin(chord / 2 / radius);
  if (!(Math.abs(turn) < 2.1)) throw new Error(`the arc at ${from} turns by over 120 degrees`);
  const rise = (sense * Math.sqrt(radius ** 2 - chord ** 2 / 4)) / chord;
  const centre = [from[0] + dx / 2 - rise * dy, from[1] + dy / 2 + rise * dx];
  return { from, to, radius, centre, turn, start: Math.atan2(from[1] - centre[1], from[0] - centre[0]) };
}

/** Throws unless the data is in the restricted form. */
export function loopsOf(data) {
  return data.split(/ (?=M)/).map((loop) => {
    if (!LOOP.test(loop)) throw new Error(`not a loop of M, L, A and Z: ${loop}`);
    const steps = [...loop.matchAll(/[MLA]([^LAZ]*)/g)].map(([, text]) =>
      text.trim().split(/[ ,]/).map(Number),
    );
    if (String(steps.at(-1).slice(-2)) !== String(steps[0])) steps.push(steps[0]);
    return steps
      .slice(1)
      .map((step, k) =>
        edgeOf(steps[k].slice(-2), step.slice(-2), step[6] === undefined ? 0 : step[0], step[4]),
      );
  });
}

export function pointAlong({ from, to, radius, centre, start, turn }, t) {
  if (!radius) return [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
  return [centre[0] + radius * Math.cos(start + t * turn), centre[1] + radius * Math.sin(start + t * turn)];
}

function signedArea(loop) {
  const [x, y] = loop[0].from;
  return loop.reduce(
    (sum, { from, to, radius = 0, turn = 0 }) =>
      sum +
      ((from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x) + radius ** 2 * (turn - Math.sin(turn))) / 2,
    0,
  );
}

export function measure(data) {
  const loops = loopsOf(data);
  const areas = loops.map(signedArea);
  const points = loops
    .flat()
    .flatMap((edge) => Array.from({ length: edge.radius ? 90 : 1 }, (_, k) => pointAlong(edge, k / 90)));
  const box = [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map(
      (axis) =>
        Number(
          points
            .map((point) => point[axis])
            .reduce((a, b) => pick(a, b))
            .toFixed(3),
        ) + 0,
    ),
  );
  return {
    area: areas.reduce((sum, area) => sum + area),
    parts: areas.filter((area) => area > 0).length,
    holes: areas.filter((area) => area < 0).length,
    pieces: loops.flat().length,
    box,
  };
}

/** No point of the true curve is within the replacement, and none is farther from it than the tolerance. */
export function expectInside(data, points, tolerance) {
  expect(() => loopsOf(data)).not.toThrow();
  const region = regionOf(`path:${data}`);
  const depths = points.map((point) => region.depthOf(point, 2 * tolerance));
  expect(Math.max(...depths)).toBeLessThan(1e-5 * tolerance);
  expect(Math.min(...depths)).toBeGreaterThanOrEqual(-tolerance);
}

export const sample = (count, at) => Array.from({ length: count }, (_, k) => at((k + 0.5) / count));

export async function read(contents, name, options?) {
  const outline = await readOutline(contents, { name, ...options });
  const [, data, unit] = outline.container.split(':');
  const said = outline.notes.join(' ');
  return {
    ...outline,
    ...measure(data),
    data,
    unit,
    said,
    tolerance: Number(/within ([\d.e-]*\d)/.exec(said)?.[1]),
  };
}

export function expectOneLine(error) {
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^[^\n\r]+; [^\n\r]+$/);
}

export async function refusal(contents, name, options?) {
  const error = await readOutline(contents, { name, ...options }).catch((thrown) => thrown);
  expectOneLine(error);
  return error.message;
}

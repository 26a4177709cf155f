import { readFileSync } from 'node:fs';
import { examine } from '../src/contacts/describe.js';
import { finishPacking } from '../src/polish/finish.js';
import { fromPairs } from '../src/problem/packing.js';
import { parseProblem } from '../src/problem/parse.js';
import { resultOf } from '../src/result/result-of.js';

/** Optima found by basin hopping, with their centres rounded to 8 decimals. */
const OPTIMA = JSON.parse(readFileSync(new URL('./fixtures/exact/optima.json', import.meta.url), 'utf8'));

export function packingOf(container, centers) {
  return { problem: parseProblem({ container }, centers.length), radius: 0, centers: fromPairs(centers) };
}

export function roughOptimum(name) {
  return packingOf(OPTIMA[name].container, OPTIMA[name].centers);
}

export function optimum(name) {
  return finishPacking(roughOptimum(name));
}

/** Circles of diameter 1 in rows and columns about the origin. */
export function grid(columns, rows) {
  return Array.from({ length: columns * rows }, (_, k) => [
    (k % columns) - (columns - 1) / 2,
    Math.floor(k / columns) - (rows - 1) / 2,
  ]);
}

/** The hexagonal packing of the unit triangle, row by row from the bottom. */
export function hexagonal(rows) {
  const radius = 1 / (2 * (rows - 1) + 2 * Math.sqrt(3));
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: rows - row }, (_, k) => [
      radius * (Math.sqrt(3) + row + 2 * k),
      radius * (1 + Math.sqrt(3) * row),
    ]),
  ).flat();
}

export function onRing(reach, angles) {
  return angles.map((angle) => [reach * Math.cos(angle), reach * Math.sin(angle)]);
}

export function bonds({ contacts }) {
  return contacts.pairs.length + contacts.walls.length;
}

export function describePacking(packing) {
  return resultOf(examine(packing).optimum);
}

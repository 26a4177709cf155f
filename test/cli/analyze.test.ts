import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { describePacking, optimum } from '../exact-packings.js';
import { expectValid } from '../valid.js';

const RESULT = JSON.stringify(describePacking(optimum('18-36b')));

function analyze(input, ...flags) {
  return spawnSync(process.execPath, ['dist/cli.js', 'analyze', '-', ...flags], { encoding: 'utf8', input });
}

it('adds the exact values to a result', () => {
  const analysis = JSON.parse(analyze(RESULT, '--json', '--digits', '40').stdout);
  expectValid(analysis);
  expect(analysis.exact.separation).toMatch(/^0\.203464834591373\d{25}$/);
  expect(analysis.exact.polynomial).toEqual(['3', '-18', '16']);
});

it('summarises a table of points', () => {
  const { stdout } = analyze(
    '0 0\n0.5 0.5\n-0.5 0.5\n0.5 -0.5\n-0.5 -0.5\n',
    '--points',
    '--container',
    'square',
  );
  expect(stdout).toMatch(/rigidity +jammed to first order/);
  expect(stdout).toMatch(/closed form +t = √2\/2\n +polynomial +2t² − 1 = 0/);
});

it('says that a loose packing is not jammed', () => {
  const { status, stdout } = analyze('-0.2 0\n0.2 0.1\n', '--container', 'square');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/rigidity +not jammed/)]);
});

it.each([
  [RESULT, ['--digits', '1001'], /digits must be a whole number from 20 to 1000/],
  ['0 0\n0 0\n', ['--container', 'square'], /two centres coincide/],
])('refuses bad input in one line (%#)', (input, flags, message) => {
  const { status, stderr } = analyze(input, ...flags);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
});

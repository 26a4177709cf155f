import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function fit(name, ...flags) {
  const container = path(`../fixtures/drawings/${name}`);
  const command = [
    path('../../dist/cli.js'),
    'fit',
    '--container',
    container,
    '--backend',
    'cpu',
    '--chains',
    '8',
  ];
  return execFileSync(process.execPath, [...command, ...flags], { encoding: 'utf8', stdio: 'pipe' });
}

it('puts a guess beside the answer, and proves only once the unit is given', () => {
  const guessed = fit('measurement-inch.dxf', '--diameter', '25.4mm');
  expect(guessed).toMatch(/note .*taken as mm.*--drawing-unit/);
  expect(guessed).not.toContain('proved');
  const told = JSON.parse(
    fit('measurement-inch.dxf', '--diameter', '25.4mm', '--drawing-unit', 'in', '--json'),
  );
  expect(told).toMatchObject({ n: 8, fit: { proved: true } });
});

it('takes the face that is pointed at', () => {
  const { container } = JSON.parse(fit('hole-tee.dxf', '--inside', '50,30', '--diameter', '99', '--json'));
  expect(container).toBe('path:M20,20 L80,20 L80,40 L20,40 Z:mm');
});

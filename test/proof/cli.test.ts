import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { linesOf, textOf } from './helpers.js';

const FIXTURES = 'test/fixtures/release-2/proofs';
const folder = mkdtempSync(join(tmpdir(), 'discpack-proof-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(args: string[], input?: string) {
  return spawnSync(process.execPath, ['dist/cli.js', ...args], { encoding: 'utf8', input });
}

it('proves, and checks to the same JSON', () => {
  const out = join(folder, 'five.proof');
  const proved = run(['prove', '5', '--container', 'square', '--out', out, '--json']);
  const checked = run(['check', out, '--json']);
  expect([proved.status, checked.status, existsSync(`${out}.partial`)]).toEqual([0, 0, false]);
  expect(JSON.parse(proved.stdout)).toMatchObject({
    format: 'discpack-proof/1',
    container: 'square',
    n: 5,
    proved: true,
  });
  expect(JSON.parse(checked.stdout)).toEqual({ ...JSON.parse(proved.stdout), sound: true });
});

it.each([
  [['4', '--container', 'square', '--radius', '0.26'], 0, /proved that no packing reaches/],
  [['9', '--container', 'square', '--radius', '1/6'], 1, /a packing reaches the radius 1\/6.*centre 8/s],
  [['30', '--radius', '0.06', '--time', '200ms'], 4, /undecided.*The time ran out/s],
  [['30', '--time', '200ms'], 0, /bounds only/],
  [['5', '--container', 'polygon:5'], 2, /cannot handle the container "polygon:5"/],
  [['5', '--out', 'five.json'], 2, /must name a \.proof file/],
])('exits from prove %j with %i', (args, code, message) => {
  const { status, stdout, stderr } = run(['prove', ...args]);
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(message)]);
});

it('exits from check with 1 for a failed step, and 2 for no certificate', () => {
  const lines = linesOf(readFileSync(`${FIXTURES}/triangle-8.proof`));
  expect(run(['check', '-'], textOf(lines.slice(0, -1)))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/fails at line \d+ \(end\)/),
  });
  expect(run(['check', 'package.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/package.json: this is no certificate/),
  });
});

it('goes on after being killed, even in the middle of a line', async () => {
  const out = join(folder, 'killed.proof');
  const args = ['prove', '14', '--threads', '1', '--out', out];
  const child = spawn(process.execPath, ['dist/cli.js', ...args]);
  const exited = once(child, 'exit');
  await vi.waitUntil(() => existsSync(`${out}.partial`) && readFileSync(`${out}.partial`).length > 0, {
    timeout: 60_000,
    interval: 5,
  });
  child.kill('SIGKILL');
  await exited;
  appendFileSync(`${out}.partial`, '\ntriangle 14\t{"text":"[');
  expect(run(args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/proved optimal/),
    stderr: expect.stringMatching(/^Going on/),
  });
});

it('trusts stored work no more than the prover, and leaves another format alone', () => {
  const out = join(folder, 'stored.proof');
  const stored = `${FIXTURES}/triangle-2.proof.partial`;
  const resume = () => run(['prove', '2', '--out', out]);
  copyFileSync(stored, `${out}.partial`);
  expect(resume()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Going on/) });
  writeFileSync(`${out}.partial`, readFileSync(stored, 'utf8').replace('tile', 'count'));
  expect(resume()).toMatchObject({ status: 3, stderr: expect.stringMatching(/checker refused.*line 2/) });
  writeFileSync(`${out}.partial`, 'discpack-checkpoints/2\n');
  expect([resume().status, readFileSync(`${out}.partial`, 'utf8')]).toEqual([2, 'discpack-checkpoints/2\n']);
});

it('says which digits of an analysis are proved, and writes its certificate', () => {
  const out = join(folder, 'local.proof');
  const args = ['analyze', '-', '--container', 'square'];
  const table = '-0.25 -0.25\n0.25 -0.25\n0.25 0.25\n-0.25 0.25\n';
  expect(run(args, table).stdout).toMatch(/the digits and the polynomial are only computed/);
  expect(run([...args, '--out', out], table)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs --prove/),
  });
  expect(run([...args, '--prove', '--out', out], table).stdout).toMatch(
    /the digits are proved; the polynomial is only computed/,
  );
  expect(run(['check', out]).stdout).toMatch(/a proved local optimum/);
});

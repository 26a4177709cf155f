import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../sweep/processes.js';
import { startRedis } from '../sweep/redis.js';
import { RELEASES, ROOT, temporaryFolder } from './release.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

/** A project of its own, which knows the package only by its name. */
function install() {
  const dir = temporaryFolder();
  mkdirSync(join(dir, 'node_modules'));
  symlinkSync(ROOT, join(dir, 'node_modules/discpack'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/@types'), join(dir, 'node_modules/@types'), 'junction');
  return dir;
}

async function node(args, cwd) {
  const child = launch(process.execPath, args, { cwd });
  // Unlike SIGKILL, this lets the program stop the commands that it started.
  onTestFinished(() => child.stop('SIGTERM'));
  const { code, stdout, stderr } = await child.ended;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** Each command, alone and with each of its flags: `solve`, `solve --top` and so on. */
function usesOf([command, ...flags]) {
  return [command, ...flags.map((flag) => `${command} ${flag}`)];
}

// A release's program uses what that release added, so it is complete together with those before it.
test('the programs of all releases type-check and run, and use every command and flag', async () => {
  const [project, { url }] = [install(), await startRedis()];
  const used = [];
  for (const { name, copyOf, storedJson } of RELEASES) {
    const dir = copyOf('program', join(project, name, 'program'));
    await node([TSC, '-p', '.'], dir);
    const commands = JSON.parse(await node(['main.js', url], dir));
    used.push(...commands.flatMap((args) => usesOf(args[0].startsWith('-') ? ['discpack', ...args] : args)));
    const offered = Object.entries(storedJson('program/flags.json')).flatMap((entry) => usesOf(entry.flat()));
    expect(
      offered.filter((use) => !used.includes(use)),
      name,
    ).toEqual([]);
  }
}, 240_000);

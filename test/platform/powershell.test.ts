import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const CODE = /```.*?```|`[^`]+`/gs;
const COMMAND = /(?:^(?:\$ )?|`)((?:discpack|npm|npx|node) (?!\d)[^`\n]*)/gm;

/** Outside quotes, PowerShell drops a bare --, splits at ; and , reads ( { @ itself, and expands no * for a program. */
function hazardIn(command) {
  const bare = command.replace(/'[^']*'|"[^"]*"/g, 'quoted').replace(/ #.*/, '');
  return / --( |$)|[;,*({@]|&&|\\$/.test(bare);
}

test.each([
  ['npm start -- solve 18', true],
  ['npm start "--" solve 18 # fine, really', false],
  ['discpack sweep 16,18', true],
  ['discpack solve 5 --container vertices:0,0;1,0;0,1', true],
  ['discpack solve 5 --container "vertices:0,0;1,0;0,1"', false],
])('%s is a hazard: %s', (command, expected) => {
  expect(hazardIn(command)).toBe(expected);
});

test('no documented command means something else in PowerShell', () => {
  const commands = PAGES.flatMap((page) =>
    Array.from(
      readFileSync(page, 'utf8').match(CODE)?.join('\n').matchAll(COMMAND) ?? [],
      ([, command]) => command,
    ),
  );
  expect(commands.length).toBeGreaterThan(40);
  expect(commands.filter(hazardIn)).toEqual([]);
});

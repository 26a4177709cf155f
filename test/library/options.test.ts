import { afterEach, expect, test, vi } from 'vitest';
import * as library from '../../src/index.js';
import { KNOWN_OPTIONS } from '../../src/library/known-options.js';
import { expectValid } from '../valid.js';

afterEach(() => vi.restoreAllMocks());

const QUICK = { backend: 'cpu', threads: 1, chains: 4, seed: 1 };
const ONE = { container: 'square', radius: 0.5, centers: [[0, 0]] };
const CALLS = {
  solve: (more) => library.solve({ n: 2, ...QUICK, ...more }),
  fit: (more) => library.fit({ container: 'square', diameter: 1, ...QUICK, ...more }),
  prove: (more) => library.prove({ n: 2, threads: 1, ...more }),
  devices: (more) => library.devices(more),
  polish: (more) => library.polish(ONE, more),
  verify: (more) => library.verify(ONE, more),
  analyze: (more) => library.analyze(ONE, more),
  parsePacking: (more) => library.parsePacking(JSON.stringify(ONE), more),
  parseOutline: (more) => library.parseOutline('0,0\n1,0\n0,1\n', { name: 'a.csv', ...more }),
  parseFaces: (more) => library.parseFaces('0,0\n1,0\n0,1\n', { name: 'a.csv', ...more }),
  parseKeepOuts: (more) => library.parseKeepOuts('0,0\n1,0\n0,1\n', { name: 'a.csv', ...more }),
  parseFixed: (more) => library.parseFixed('x,y\n0,0\n', { name: 'a.csv', ...more }),
  serialize: async (more) => library.serialize(await library.verify(ONE), 'csv', more),
};

async function noticesOf(call, options) {
  const notices = [];
  await CALLS[call]({ ...options, onNotice: (notice) => notices.push(notice) });
  return notices;
}

test.each(Object.keys(KNOWN_OPTIONS))('%s warns of an unknown option, and of no other', async (call) => {
  expect(await noticesOf(call, { xyzzy: 1, unset: undefined })).toEqual([
    expect.stringMatching(new RegExp(`^${call} has no option "xyzzy", and ignores it; it takes`)),
  ]);
});

test.each([
  ['fit', 'kerf', 'gap'],
  ['fit', 'edge', 'margin'],
  ['fit', 'diamter', 'diameter'],
  ['solve', 'time', 'seconds'],
  ['solve', 'gpa', 'gap'],
  ['solve', 'adapter', 'adapters'],
  ['verify', 'Radius', 'radius'],
  ['parseOutline', 'layer', 'layers'],
])('%s takes %s to mean %s', async (call, given, meant) => {
  expect(await noticesOf(call, { [given]: 3 })).toEqual([expect.stringContaining(`mean "${meant}"?`)]);
});

test('without onNotice the process is warned, and the call still answers', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expectValid(await CALLS.fit({ kerf: 3 }));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"kerf".*"gap"/), 'DiscpackWarning']]);
});

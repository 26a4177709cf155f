// What scripts/check-package.js runs in a folder where discpack is installed.

/**
 * @typedef {object} Trial
 * @property {string} line arguments to Node
 * @property {RegExp} prints what stdout must hold
 * @property {RegExp} [progress] the only lines that stderr may hold
 * @property {RegExp} [says] what the whole of stderr must be, in place of `progress`
 * @property {number} [status] any but 0 must leave the folder as it was
 * @property {Record<string, RegExp>} [writes] files, and what each must hold
 */

const CLI = 'node_modules/discpack/dist/cli.js';
const SEARCH = '--seed 1 --chains 64';
const ON_CPU = `${SEARCH} --backend cpu`;
const NO_REDIS = '--queue redis://127.0.0.1:0';

/** Each outline is a square of side 4, or a little more, so four circles of diameter 1.9 fit. */
const OUTLINES = {
  'square.dxf':
    '0 SECTION 2 ENTITIES 0 LWPOLYLINE 90 4 70 1 10 0 20 0 10 4 20 0 10 4 20 4 10 0 20 4 0 ENDSEC 0 EOF '.replaceAll(
      ' ',
      '\n',
    ),
  'square.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="4mm" height="4mm" viewBox="0 0 4 4"><path d="M0 0H4V4H0Z"/></svg>',
  'square.geojson':
    '{"type":"Polygon","coordinates":[[[9,0],[9.000036,0],[9.000036,0.000036],[9,0.000036],[9,0]]]}',
  'square.csv': 'x,y\n0,0\n4,0\n4,4\n0,4\n',
};

/** The files that the trials read. */
export const INPUTS = {
  ...OUTLINES,
  // Too low on purpose, so that a report has something to put in its .zip.
  'records.csv': 'n,radius\n3,0.1\n4,0.1\n',
  'library.mjs': `import { analyze, solve } from 'discpack';
const result = await solve({ n: 6, seed: 1, chains: 64 });
await analyze(result);
console.log(result.separation.toFixed(9));`,
  'library-gpu.mjs': `import { BackendError, solve } from 'discpack';
await solve({ n: 6, backend: 'gpu' }).catch((error) => console.log(error instanceof BackendError, error.message));`,
  'typed.mts': `import { solve } from 'discpack';
import { fit } from 'discpack/browser';
export const radius: number = (await solve({ n: 6 })).radius;
// @ts-expect-error: unresolved types would let this through
await fit({ container: 4 });`,
};

/** @type {Trial} */
const LIBRARY = { line: 'library.mjs', prints: /^0\.500000000\n$/ };

/**
 * For a plain install.
 * @type {Trial[]}
 */
export const FULL_TRIALS = [
  {
    line: `${CLI} solve 6 ${ON_CPU} --out six.dxf --out six.json`,
    prints: /separation +0\.(5|49999999)/,
    progress: /^Wrote /,
  },
  { line: `${CLI} solve 6 ${SEARCH} --backend gpu --json`, prints: /"backend": "gpu"/ },
  { line: `${CLI} verify six.json`, prints: /valid/i },
  { line: `${CLI} fit --container square:4 --diameter 2 ${ON_CPU} --json`, prints: /"n": 4/ },
  {
    line: `${CLI} sweep 40..41 ${ON_CPU} --dir runs --again`,
    prints: /41/,
    progress: /^n = \d+|^the packings are in/,
  },
  { line: `${CLI} report runs`, prints: /41/, progress: /^wrote / },
  { line: `${CLI} worker ${NO_REDIS}`, prints: /^$/, says: /^discpack: cannot use Redis.*\n$/, status: 3 },
  LIBRARY,
];

const PACKINGS = {
  'six.json': /"n": 6/,
  'six.csv': /^x,y,radius/,
  'six.tsv': /^x\ty\tradius/,
  'six.txt': /^# n: 6$/m,
  'six.pck': /^0\.1\d+\ndiscpack\n/,
};
const DRAWINGS = { 'six.svg': /(<circle .*){6}/s, 'six.dxf': /(\nCIRCLE\n.*){6}/s };
const REPORTS = {
  'table.csv': /^4,/m,
  'table.md': /^\| +4 \|/m,
  'table.json': /"n": 4/,
  'plot.svg': /^<svg .*<title>n = 4: density/s,
  'page.html': /<svg .*<title>n = 4: density.*<table>.*data:image\/svg\+xml/s,
  'better.zip': /^PK.*4\.pck/s,
};

/** @param {object} files */
const outFlags = (files) =>
  Object.keys(files)
    .map((name) => `--out ${name}`)
    .join(' ');

const NO_WEBGPU = 'the package webgpu is not installed; run `npm install webgpu@.*';
const NO_QUEUE = 'the packages bullmq and ioredis are not installed; .*`npm install bullmq@\\S+ ioredis@.*';

/**
 * @param {string} command
 * @param {string} message
 * @returns {Trial}
 */
function refusal(command, message) {
  return { line: `${CLI} ${command}`, prints: /^$/, says: RegExp(`^discpack: ${message}\n$`), status: 3 };
}

/**
 * For an install with --omit=optional.
 * @type {Trial[]}
 */
export const SMALL_TRIALS = [
  {
    line: `${CLI} solve 6 ${SEARCH} ${outFlags({ ...PACKINGS, ...DRAWINGS })}`,
    prints: /separation +0\.(5|49999999)/,
    says: RegExp(`^Not looking for a GPU, and using the CPU: ${NO_WEBGPU}\n(Wrote .*\n)+$`),
    writes: { ...PACKINGS, ...DRAWINGS },
  },
  ...Object.keys(PACKINGS).map((name) => ({ line: `${CLI} verify ${name} --json`, prints: /"valid": true/ })),
  ...Object.keys(OUTLINES).map((name) => ({
    line: `${CLI} fit --container ${name} --diameter 1.9 ${ON_CPU} --json`,
    prints: /"n": 4,/,
    progress: RegExp(`^${name}: `),
  })),
  { line: `${CLI} prove 4 --out four.proof`, prints: /proved optimal/, progress: /^Wrote / },
  { line: `${CLI} check four.proof`, prints: /certificate +sound/ },
  {
    line: `${CLI} sweep 3..4 --container circle ${ON_CPU} --dir runs`,
    prints: /4/,
    progress: /^n = \d+|^the packings are in/,
  },
  {
    line: `${CLI} report runs --records records.csv ${outFlags(REPORTS)}`,
    prints: /4/,
    progress: /^wrote /,
    writes: REPORTS,
  },
  LIBRARY,
  { line: 'library-gpu.mjs', prints: RegExp(`^true ${NO_WEBGPU}`) },
  { line: `${CLI} devices`, prints: RegExp(NO_WEBGPU) },
  {
    line: `${CLI} compare 3 ${SEARCH} --method anneal`,
    prints: /^cpu +anneal/m,
    says: RegExp(`^Skipping the gpu: ${NO_WEBGPU}\n$`),
  },
  ...[
    'solve 6 --backend gpu --out refused.json',
    'solve 6 --adapter 1 --out six.json',
    'fit --container square:4 --diameter 1.5 --backend gpu --out refused.json',
    'compare 3 --backend gpu',
    'sweep 3..4 --backend gpu --dir refused',
    'sweep 3..4 --adapter all --dir refused',
  ].map((command) => refusal(command, NO_WEBGPU)),
  refusal(`sweep 3..4 ${NO_REDIS} --dir refused`, NO_QUEUE),
  refusal(`worker ${NO_REDIS}`, NO_QUEUE),
];

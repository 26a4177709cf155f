// Reproduces Melissen & Schuur from random starts. Exits with 1 if a published claim does not come out.
//   npm run paper -- [--docs] [--seed S] [--time 4s]
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { Command } from 'commander';
import { numberParser, parseDuration } from '../../src/cli/options.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { type CensusPlan, takeCensus } from './census.js';
import { METHODS } from './chains.js';
import { claimsAbout } from './claims.js';
import { drawFigure } from './figure.js';
import { measureHitRate } from './hit-rates.js';
import { censusSection, figureName, hitRateSection, withSection } from './report.js';

/** Enough chains to expect the rarest published arrangement some twenty times. */
const PLANS: CensusPlan[] = [
  { n: 16, chains: 500, depth: 1 },
  { n: 17, chains: 500, depth: 1 },
  { n: 18, chains: 1500, depth: 2 },
];
const POLYNOMIAL_SECONDS = 30;
const RESULTS = 'bench/results/paper';
const [DOCS_PAGE, DOCS_IMAGES] = ['docs/reference/paper.md', 'docs/images'];

const {
  docs,
  seed,
  time: seconds,
} = new Command('npm run paper --')
  .option('--docs', `also rewrite the arrangements in ${DOCS_PAGE}`)
  .option('--seed <number>', 'for the random starts', numberParser('--seed'), 1)
  .option('--time <duration>', 'for each row of the hit rates', parseDuration, 4)
  .parse()
  .opts<{ docs?: boolean; seed: number; time: number }>();
const container = parseContainer('triangle');

const censuses = PLANS.map((plan) => {
  console.error(`Annealing, polishing and analysing ${plan.chains} chains of ${plan.n} circles…`);
  return takeCensus(container, plan, seed, POLYNOMIAL_SECONDS);
});
const rates = PLANS.flatMap(({ n }) => {
  console.error(`Timing the methods at n = ${n}…`);
  return METHODS.map((method) => measureHitRate(method, container, n, seed, seconds));
});
const claims = censuses.flatMap(claimsAbout);
const reproduced = claims.every(({ holds }) => holds);

const arrangements = (images: string): string =>
  censuses.map((census) => censusSection(census, images)).join('\n\n');
const hitRates = hitRateSection(rates, seconds, seed);
const verdicts = claims.map(({ text, holds }) => `- ${holds ? 'reproduced' : 'NOT REPRODUCED'}: ${text}`);
const report = [
  '## Arrangements',
  arrangements('.'),
  '## Hit rates',
  hitRates,
  '## Published claims',
  verdicts.join('\n'),
].join('\n\n');
console.log(report);

async function writePage(path: string, images: string, page: string): Promise<void> {
  await mkdir(images, { recursive: true });
  await writeFile(path, page);
  for (const census of censuses) await writeFile(join(images, figureName(census.n)), drawFigure(census));
  console.error(`Wrote ${path}, and its figures in ${images}.`);
}

await writePage(join(RESULTS, 'paper.md'), RESULTS, `${report}\n`);
for (const { n, levels } of censuses) {
  const analyses = levels.flat().map(({ analysis }) => analysis);
  await writeFile(
    join(RESULTS, `${n}.json`),
    JSON.stringify({ ...analyses[0], alternatives: analyses.slice(1) }),
  );
}
// The page says that the claims are reproduced, so it is left alone if they are not.
if (docs && reproduced) {
  const page = await readFile(DOCS_PAGE, 'utf8');
  const section = arrangements(posix.relative(dirname(DOCS_PAGE), DOCS_IMAGES));
  await writePage(DOCS_PAGE, DOCS_IMAGES, withSection(page, 'arrangements', section));
}
process.exitCode = reproduced ? 0 : 1;

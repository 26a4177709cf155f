import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { totalOf } from '../../src/chain/batch.js';
import { frameOf } from '../../src/chain/frame.js';
import { TOUR_CHAINS } from '../../src/chain/words.js';
import { runTours } from '../../src/cpu/run-tours.js';
import { parseContainer } from '../../src/geometry/parse-container.js';
import { solve } from '../../src/index.js';
import { seededRandom } from '../../src/numeric/random.js';
import { plainProblem } from '../../src/problem/problem.js';
import { Archive } from '../../src/strategy/archive.js';
import { Population } from '../../src/strategy/population.js';
import { casesOf, range } from '../cases.js';
import { runDiscpack, TIMED_ENV } from '../contestants.js';
import { median, type Settings } from '../suite.js';

const LOAD = { tours: 400, steps: 1536 };

/** Host time for each chain of batches that would fill a GPU, on real outcomes. */
export async function host({ seeds: [seed] }: Settings): Promise<object> {
  const frame = frameOf(plainProblem(parseContainer('square'), 100));
  const archive = new Archive(1, () => true);
  const population = new Population({
    frame,
    archive,
    random: seededRandom(seed),
    restartsOnly: false,
    given: [],
  });
  const [planning, absorbing]: number[][] = [[], []];
  for (let round = 0; round < 21; round++) {
    const began = performance.now();
    const plan = population.plan(LOAD, Infinity);
    const planned = performance.now();
    const outcome = { ...plan.batch, tours: runTours(frame, plan.batch) };
    const ran = performance.now();
    population.absorb(plan, outcome);
    const perChain = 1000 / totalOf(outcome, TOUR_CHAINS);
    absorbing.push((performance.now() - ran) * perChain);
    planning.push((planned - began) * perChain);
  }
  const microseconds = { plan: median(planning), absorb: median(absorbing) };
  console.log('Host µs per chain:', microseconds);
  return microseconds;
}

/** `solve 16` to its record, as a whole process, beside an empty one. */
export async function startup({ records, seeds, against }: Settings): Promise<object> {
  const [problem] = casesOf(records, 'triangle', [16]);
  const times: Record<string, number[]> = { node: [], discpack: [], ...(against && { earlier: [] }) };
  for (const seed of range(1, 4 * seeds.length + 1)) {
    const began = performance.now();
    await promisify(execFile)(process.execPath, ['-e', '0'], { env: TIMED_ENV });
    times.node.push((performance.now() - began) / 1000);
    times.discpack.push((await runDiscpack(problem, 10, seed, 'auto')).seconds);
    if (against) times.earlier.push((await runDiscpack(problem, 10, seed, 'auto', against)).seconds);
  }
  for (const [name, seconds] of Object.entries(times))
    console.log(
      `${name}: median ${median(seconds).toFixed(3)} s, ${(median(seconds) / median(times.node)).toFixed(1)} times node -e 0`,
    );
  return times;
}

/** The process's resident memory over one long search at n = 1000, in each tenth of it. Run it first, or alone. */
export async function memory({ full, seeds: [seed], backends: [backend] }: Settings): Promise<object> {
  const megabytes = new Array<number>(10).fill(0);
  await solve({
    ...{ container: 'square', n: 1000, seed, seconds: full ? 600 : 10, backend: backend as 'auto' },
    onProgress({ fraction }) {
      const tenth = Math.min(9, Math.floor(10 * fraction));
      megabytes[tenth] = Math.max(megabytes[tenth], Math.round(process.memoryUsage.rss() / 1e6));
    },
  });
  const peak = Math.round(process.resourceUsage().maxRSS * 1.024e-3);
  console.log(`MB at n = 1000 on ${backend}: ${megabytes.join(' ')}; peak ${peak}`);
  return { backend, megabytes, peak };
}

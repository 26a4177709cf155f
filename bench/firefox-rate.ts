// Chains a second in Firefox, on WebGPU and on CPU workers.
// Usage: node scripts/run.js bench/firefox-rate.ts [SECONDS] [N] [FOLDER OF A BUILT APP…]
import { appDirectory } from '../src/platform/node/serve.js';
import { searchInFirefox } from './firefox.js';

const [seconds = '5', n = '18', ...folders] = process.argv.slice(2);
console.log(`Firefox, triangle, n = ${n}, ${seconds} s a search`);
for (const folder of folders.length > 0 ? folders : [appDirectory()]) {
  const queries = ['gpu', 'cpu'].map((backend) => `n=${n}&top=1&seed=1&time=${seconds}&backend=${backend}`);
  for (const { task, adapter } of await searchInFirefox(folder, queries)) {
    const [, chains, spent] = /after ([\d,]+) chains.* in ([\d.]+) s/.exec(task) ?? [];
    const rate = chains ? `${Math.round(Number(chains.replaceAll(',', '')) / Number(spent))} chains/s` : task;
    console.log(`${folder}, ${adapter}: ${rate}`);
  }
}

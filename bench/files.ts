// Times fit and verify at about 100,000 circles: node scripts/run.js bench/files.ts

import { fitCircles } from '../src/fit/fit.js';
import { serialize } from '../src/formats/write.js';
import { verify } from '../src/library/reading.js';
import { openSolver } from '../src/platform/node/platform.js';
import { formatTable } from '../src/words.js';

/** Each holds just over 100,000 circles of diameter 1. */
const CONTAINERS = ['square:295', 'circle:d=334', 'triangle:450', 'polygon:256:167', 'rectangle:72000x1.7'];

async function timed<Value>(work: () => Promise<Value>): Promise<[Value, string]> {
  const start = performance.now();
  const value = await work();
  return [value, `${((performance.now() - start) / 1000).toFixed(2)} s`];
}

const rows = [['container', 'circles', 'fit', 'write JSON', 'verify JSON', 'verify CSV']];
for (const container of CONTAINERS) {
  const [result, fitting] = await timed(() => fitCircles(openSolver, { container, diameter: 1 }));
  const [json, writing] = await timed(() => serialize(result, 'json'));
  const row = [container, String(result.n), fitting, writing];
  for (const text of [json, await serialize(result, 'csv')]) {
    const [{ valid, verdict }, verifying] = await timed(() => verify(text));
    if (!valid) throw new Error(`${container}: ${verdict}`);
    row.push(verifying);
  }
  rows.push(row);
}
process.stdout.write(formatTable(rows));

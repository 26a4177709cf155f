// What someone meant by the name of an option or a flag that does not exist.

/** Each row names one thing, by our words and by those of other trades and programs. */
const SYNONYMS = [
  ['gap', 'kerf', 'clearance', 'space', 'spacing', 'web', 'gutter'],
  ['margin', 'edge', 'border', 'padding', 'inset', 'setback', 'trim', 'edgedistance', 'edgemargin'],
  ['seconds', 'time', 'timeout', 'timelimit', 'duration', 'budget'],
  ['container', 'shape', 'sheet', 'outline', 'boundary'],
  ['diameter', 'size', 'dia', 'od', 'd'],
  ['radius', 'r'],
  ['n', 'count', 'number'],
  ['threads', 'workers', 'jobs', 'cores'],
  ['out', 'output'],
];

const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');

/** The known name for the same thing, if there is one. */
export function synonymAmong(name: string, known: readonly string[]): string | undefined {
  return SYNONYMS.find((row) => row.includes(plain(name)))?.find((word) => known.includes(word));
}

/** A synonym, or else the known name that is fewest slips of the keyboard away, unless most of the name would change. */
export function nearestAmong(name: string, known: readonly string[]): string | undefined {
  const slips = known.map((other) => slipsBetween(plain(name), plain(other)));
  const fewest = Math.min(...slips);
  return synonymAmong(name, known) ?? (fewest <= name.length / 2 ? known[slips.indexOf(fewest)] : undefined);
}

/** A slip is a letter that is added, dropped, changed, or swapped with the next. */
function slipsBetween(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    table.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        isSwap ? table[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return table[a.length][b.length];
}

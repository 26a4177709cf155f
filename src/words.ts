/** With commas between thousands. Not toLocaleString, whose first call takes 30 ms. */
export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : /(?:ch|sh)$/.test(noun) ? 'es' : 's'}`;
}

/** Tells the user something that is no error. */
export type Notify = (message: string) => void;

/** Lines whose columns line up: to the left, or to the right where `isRight` says so. */
export function formatTable(rows: readonly (readonly string[])[], isRight: readonly boolean[] = []): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  const padded = (cell: string, k: number): string =>
    isRight[k] ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  return rows.map((row) => `${row.map(padded).join('  ').trimEnd()}\n`).join('');
}

/** With commas between thousands. Not toLocaleString, whose first call takes 30 ms. */
export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : /(?:ch|sh)$/.test(noun) ? 'es' : 's'}`;
}

/** Tells the user something that is no error. */
export type Notify = (message: string) => void;

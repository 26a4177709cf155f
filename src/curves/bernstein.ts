/** The coefficients of a polynomial on [0, 1] in the Bernstein basis. Its values lie between the least and the greatest. */
export type Bernstein = readonly number[];

/** The polynomial on [0, t] and on [t, 1], by de Casteljau's triangle. */
export function split(polynomial: Bernstein, t: number): [Bernstein, Bernstein] {
  const after = [...polynomial];
  const before = [after[0]];
  for (let length = after.length - 1; length > 0; length--) {
    for (let k = 0; k < length; k++) after[k] += t * (after[k + 1] - after[k]);
    before.push(after[0]);
  }
  return [before, after];
}

export function quarters(polynomial: Bernstein): Bernstein[] {
  return split(polynomial, 0.5).flatMap((half) => split(half, 0.5));
}

export function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 1; i <= k; i++) value = (value * (n - k + i)) / i;
  return value;
}

/** Lovász's constant. Near 1 costs more swaps and gives a basis that f64 can follow in more dimensions. */
const LOVASZ = 0.99;

export interface ReducedBasis {
  /** The integer matrix, of determinant ±1, that takes the given basis to the reduced one. */
  readonly transform: Float64Array[];
  /** No lattice vector is shorter than this: the least Gram–Schmidt length. */
  readonly shortest: number;
}

/**
 * LLL reduction in f64, for a basis that is within about 20 bits of being reduced. It works on the
 * triangular factor with plane rotations, which loses half as many digits as working on inner products.
 * Overwrites `basis`.
 */
export function reduceBasis(basis: Float64Array[]): ReducedBasis {
  const size = basis.length;
  for (let row = 0; row < size; row++) {
    for (let column = basis[row].length - 1; column > row; column--) rotateAway(basis, row, column);
  }
  // Taken before the reduction, whose rounding errors add up.
  const shortest = Math.min(...basis.map((vector, row) => Math.abs(vector[row])));
  const transform = basis.map((_, row) => new Float64Array(size).fill(1, row, row + 1));
  for (let row = 1; row < size && shorten(basis, transform, row); ) {
    const [above, own] = [basis[row - 1], basis[row]];
    if (own[row] ** 2 + own[row - 1] ** 2 >= LOVASZ * above[row - 1] ** 2) {
      row++;
      continue;
    }
    for (const rows of [basis, transform]) [rows[row - 1], rows[row]] = [rows[row], rows[row - 1]];
    rotateAway(basis, row - 1, row);
    row = Math.max(1, row - 1);
  }
  return { transform, shortest };
}

/** Rotates two neighbouring columns so that the entry at (row, column) becomes zero. */
function rotateAway(basis: Float64Array[], row: number, column: number): void {
  if (basis[row][column] === 0) return;
  const length = Math.hypot(basis[row][column - 1], basis[row][column]);
  const [cos, sin] = [basis[row][column - 1] / length, basis[row][column] / length];
  for (let k = row; k < basis.length; k++) {
    const vector = basis[k];
    const left = vector[column - 1];
    vector[column - 1] = cos * left + sin * vector[column];
    vector[column] = cos * vector[column] - sin * left;
  }
  basis[row][column] = 0;
}

/** Takes whole multiples of the earlier rows from this one. False if the transform would lose exactness. */
function shorten(basis: Float64Array[], transform: Float64Array[], row: number): boolean {
  const [vector, record] = [basis[row], transform[row]];
  for (let earlier = row - 1; earlier >= 0; earlier--) {
    const other = basis[earlier];
    const times = Math.round(vector[earlier] / other[earlier]);
    if (times === 0) continue;
    const taken = transform[earlier];
    let largest = 0;
    for (let k = 0; k < record.length; k++)
      largest = Math.max(largest, Math.abs(times * taken[k]) + Math.abs(record[k]));
    if (!(largest <= Number.MAX_SAFE_INTEGER)) return false;
    for (let k = 0; k <= earlier; k++) vector[k] -= times * other[k];
    for (let k = 0; k < record.length; k++) record[k] -= times * taken[k];
  }
  return true;
}

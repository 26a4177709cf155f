/** Points that can be added one by one, and looked up by place. */
export class PointGrid {
  /** x0, y0, x1, y1, … */
  readonly coordinates: number[] = [];
  private readonly lastInCell = new Map<number, number>();
  private readonly earlierInCell: number[] = [];

  /** Looking up finds at least all that are within `reach`. */
  constructor(private readonly reach: number) {}

  add(x: number, y: number): void {
    const key = keyOfCell(Math.floor(x / this.reach), Math.floor(y / this.reach));
    this.earlierInCell.push(this.lastInCell.get(key) ?? -1);
    this.lastInCell.set(key, this.earlierInCell.length - 1);
    this.coordinates.push(x, y);
  }

  /** The points within reach, as x0, y0, x1, … */
  near(x: number, y: number): number[] {
    const { coordinates, reach } = this;
    const [column, row] = [Math.floor(x / reach), Math.floor(y / reach)];
    const found: number[] = [];
    for (let cell = 0; cell < 9; cell++) {
      let point =
        this.lastInCell.get(keyOfCell(column + (cell % 3) - 1, row + Math.floor(cell / 3) - 1)) ?? -1;
      for (; point >= 0; point = this.earlierInCell[point]) {
        const otherX = coordinates[2 * point];
        const otherY = coordinates[2 * point + 1];
        if ((otherX - x) ** 2 + (otherY - y) ** 2 <= reach * reach) found.push(otherX, otherY);
      }
    }
    return found;
  }
}

/** Cells that are 2¹⁵ apart share a key, which costs a few extra distances and nothing else. */
function keyOfCell(column: number, row: number): number {
  return (column & 0x7fff) + 0x8000 * (row & 0x7fff);
}

/** Finds the nearest of many things by their boxes. Unlike a general index it allocates nothing, which is what a million queries need. */
export class NearestBox {
  /** A complete binary tree of minX, minY, maxX, maxY. Node k has the children 2k and 2k + 1. */
  private readonly boxes: Float64Array;
  private readonly firstLeaf: number;
  private readonly stack = new Int32Array(64);

  /** Neighbours in `items` should be neighbours in the plane. */
  constructor(
    private readonly items: readonly number[],
    boxOf: (item: number) => readonly number[],
  ) {
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, items.length)));
    const boxes = new Float64Array(8 * this.firstLeaf).map((_, k) => (k % 4 < 2 ? Infinity : -Infinity));
    for (const [k, item] of items.entries()) boxes.set(boxOf(item), 4 * (this.firstLeaf + k));
    for (let k = 4 * this.firstLeaf - 1; k >= 4; k--) {
      const child = 2 * k - (k % 4);
      boxes[k] = (k % 4 < 2 ? Math.min : Math.max)(boxes[child], boxes[child + 4]);
    }
    this.boxes = boxes;
  }

  /** The item whose distance, which may have a sign, is least in size. It is −1 if there is none. */
  nearest(x: number, y: number, distanceTo: (item: number) => number): { item: number; distance: number } {
    const { stack, firstLeaf } = this;
    let item = -1;
    let distance = Infinity;
    let height = 0;
    stack[height++] = 1;
    while (height > 0) {
      const node = stack[--height];
      if (!(this.squaredTo(node, x, y) < distance * distance * (1 + 1e-12))) continue;
      if (node < firstLeaf) {
        const nearer = 2 * node + Number(this.squaredTo(2 * node + 1, x, y) < this.squaredTo(2 * node, x, y));
        stack[height++] = nearer ^ 1;
        stack[height++] = nearer;
        continue;
      }
      const toLeaf = distanceTo(this.items[node - firstLeaf]);
      if (Math.abs(toLeaf) < Math.abs(distance)) {
        item = this.items[node - firstLeaf];
        distance = toLeaf;
      }
    }
    return { item, distance };
  }

  private squaredTo(node: number, x: number, y: number): number {
    const { boxes } = this;
    const dx = Math.max(boxes[4 * node] - x, 0, x - boxes[4 * node + 2]);
    const dy = Math.max(boxes[4 * node + 1] - y, 0, y - boxes[4 * node + 3]);
    return dx * dx + dy * dy;
  }
}

// Loops as SVG path data of absolute lines and circular arcs, which holds them exactly.

import { loopsOfPathData } from '../repair/path-loops.js';
import { DECIMAL, MAX_LENGTH } from '../units/length.js';
import type { Corner, Loop } from './loops.js';

const ARGUMENTS: Record<string, number> = { M: 2, L: 2, A: 7, Z: 0 };

/** Any other path data is first brought into that form, with its curves replaced from the inside. */
export function loopsOfPath(data: string): Loop[] {
  return exactLoops(data) ?? (exactLoops(loopsOfPathData(data)) as Loop[]);
}

function exactLoops(data: string): Loop[] | undefined {
  const loops: Loop[] = [];
  let loop: Corner[] = [];
  for (const text of data.trim().split(/(?=[MLAZ])/)) {
    const command = text[0];
    const values: string[] = text.slice(1).match(/[^\s,]+/g) ?? [];
    const sound = values.every((value) => DECIMAL.test(value) && Math.abs(Number(value)) <= MAX_LENGTH);
    if (!sound || values.length !== ARGUMENTS[command] || (command === 'M') !== (loop.length === 0))
      return undefined;
    const [x, y] = values.slice(-2);
    const last = loop[loop.length - 1];
    if (command === 'Z') {
      if (isAt(loop[0], last)) loop.pop();
      if (loop.length < (loop.some(({ arc }) => arc) ? 2 : 3)) return undefined;
      loops.push(loop);
      loop = [];
      continue;
    }
    if (last && isAt(last, { x, y })) return undefined;
    if (command === 'A') {
      const [radius, other, , large, sweep] = values;
      if (radius !== other || !(Number(radius) > 0) || !/^[01]{2}$/.test(large + sweep)) return undefined;
      loop[loop.length - 1] = {
        ...last,
        arc: { radius, large: large === '1', anticlockwise: sweep === '1' },
      };
    }
    loop.push({ x, y });
  }
  return loops.length > 0 && loop.length === 0 ? loops : undefined;
}

function isAt(a: Corner, b: Corner): boolean {
  return Number(a.x) === Number(b.x) && Number(a.y) === Number(b.y);
}

export function pathOfLoops(loops: readonly Loop[]): string {
  const onwards = (loop: Loop): string[] =>
    loop.flatMap(({ arc }, k) => {
      const { x, y } = loop[(k + 1) % loop.length];
      if (arc)
        return `A${arc.radius},${arc.radius} 0 ${Number(arc.large)},${Number(arc.anticlockwise)} ${x},${y}`;
      return k + 1 < loop.length ? `L${x},${y}` : [];
    });
  return loops.map((loop) => [`M${loop[0].x},${loop[0].y}`, ...onwards(loop), 'Z'].join(' ')).join(' ');
}

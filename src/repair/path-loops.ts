import { InputError } from '../errors.js';
import { closeStrokes } from './close.js';
import { describeGap } from './gaps.js';
import { spellLoops } from './grid.js';
import { checkRange, MAX_DRAWN_PIECES, tooManyPieces } from './limits.js';
import { strokesOfPathData } from './path-data.js';
import { enclosedBy } from './region.js';
import { locateInPlane } from './stroke.js';

/**
 * Any SVG path data, with y up, as simple loops of absolute `M`, `L`, circular `A` and `Z`. Other curves are
 * replaced from the inside, and each loop has the region on its left.
 *
 * @example loopsOfPathData('m0,0 h2 v1 z') // 'M0,0 L2,0 L2,1 Z'
 */
export function loopsOfPathData(data: string): string {
  const strokes = strokesOfPathData(data);
  const pieces = strokes.flatMap((stroke) => stroke.pieces);
  if (pieces.length > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
  checkRange(pieces);
  const { loops, open, branch } = closeStrokes(strokes);
  if (branch)
    throw new InputError(`the outline branches at ${locateInPlane(branch)}; remove the extra lines`);
  const chain = open[0]?.pieces;
  if (chain) {
    const gap = describeGap([chain[chain.length - 1].to, chain[0].from], locateInPlane);
    throw new InputError(`the outline is open: ${gap}; join those ends`);
  }
  if (loops.length === 0)
    throw new InputError('the path has no closed loop; write one like M0,0 L2,0 L0,1 Z');
  return spellLoops(
    enclosedBy(
      loops.map(({ pieces }) => pieces),
      locateInPlane,
    ).loops,
  );
}

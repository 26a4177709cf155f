// The one door for problems: from flags, forms, options and files.
import { InputError } from '../errors.js';
import { type Container, inUnitOf } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { type Exact, exactQuotient, numberOf } from '../numeric/fraction.js';
import { inUnit, type Length, type Measure, parseLength, unitInPlay } from '../units/length.js';
import { ANY_COUNT, isOfPoints, type Problem } from './problem.js';
import { parseSurroundings, type WrittenSurroundings, writtenSurroundings } from './surroundings.js';

/** A problem as a user writes it. Each length is a number, or text such as `8 3/4` or `51 mm`. */
export interface WrittenProblem extends WrittenSurroundings {
  /** A `--container` spelling. Default: `triangle`. */
  container?: string;
  diameter?: Length;
  /** In place of `diameter`. */
  radius?: Length;
  /** The least space between two circles. Default: 0. */
  gap?: Length;
  /** The least space between a circle, or a point, and a wall. Default: 0. */
  margin?: Length;
  /** Spread points in the container itself, walls included. */
  points?: boolean;
  /** With `points`, what `diameter` is for circles. */
  spacing?: Length;
}

const NAMES = ['diameter', 'radius', 'spacing', 'target', 'gap', 'margin'] as const;

/**
 * A container with no unit takes the one that the lengths have, a goal's `target` among them. Points with a
 * diameter stand for circles, so their problem is that of the circles.
 */
export function parseProblem(
  written: Omit<WrittenProblem, 'container'> & { container?: string | Container; target?: Length },
  count = ANY_COUNT,
): Problem {
  const given = written.container ?? 'triangle';
  const container = typeof given === 'object' && 'walls' in given ? given : parseContainer(given);
  const measures = NAMES.flatMap((name): [string, Measure][] => {
    const length = written[name];
    return length === undefined
      ? []
      : [[`the ${name}`, parseLength(length, `the ${name}`, name === 'gap' || name === 'margin')]];
  });
  const unit =
    unitInPlay([['the container', { value: '1', unit: container.shape.unit }], ...measures]) ??
    parseSurroundings(written).avoid?.find((keepOut) => keepOut.unit)?.unit;
  const [diameter, radius, spacing, , gap = '0', margin = '0'] = NAMES.map((name): Exact | undefined => {
    const [, measure] = measures.find(([what]) => what === `the ${name}`) ?? [];
    return measure && inUnit(measure, unit);
  });
  if (diameter && radius)
    throw new InputError('the size of the circles is given twice; give either --diameter or --radius');
  if (spacing && !written.points)
    throw new InputError('a spacing is for points; add --points, or give --diameter');
  if (spacing && (diameter ?? radius))
    throw new InputError('points have a spacing and no diameter; give --spacing alone');
  if (written.points && numberOf(gap) > 0)
    throw new InputError('points have no gap; give their least distance as --spacing');
  const size = diameter ?? radius ?? spacing;
  const kind = {
    count,
    radius: size && exactQuotient(size, radius ? '1' : '2'),
    share: written.points && !(diameter ?? radius) ? '0' : '1',
  };
  return {
    container: inUnitOf(container, unit),
    kinds: [kind],
    gap,
    margin,
    ...parseSurroundings(written, unit),
  };
}

/** What parses to the same problem, but for its count and size. Whatever has its default is left out. */
export function writtenProblem(problem: Problem): {
  container: string;
  points?: true;
  gap?: string;
  margin?: string;
} & WrittenSurroundings {
  const { container, gap, margin } = problem;
  const unit = container.shape.unit ?? '';
  return {
    container: container.spelling,
    ...(isOfPoints(problem) && { points: true }),
    ...(gap !== '0' && { gap: gap + unit }),
    ...(margin !== '0' && { margin: margin + unit }),
    ...writtenSurroundings(problem),
  };
}

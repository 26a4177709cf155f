import type { Command } from 'commander';
import { InputError, quote } from '../errors.js';
import { CONTAINER_SPELLINGS, parseContainer } from '../geometry/parse-container.js';
import type { Point } from '../numeric/point.js';
import { lengthsIn } from '../outlines/guess.js';
import { isOutlineName, OUTLINE_ENDINGS } from '../outlines/names.js';
import type { Outline } from '../outlines/read-outline.js';
import type { WrittenProblem } from '../problem/parse.js';
import { DECIMAL } from '../units/length.js';
import { collect } from './options.js';
import { notice } from './session.js';
import { warnIdle } from './unused-flags.js';

/** What the flags of an outline file leave for the command. */
export interface OutlineFlags {
  /** Present where the container was read from a file. */
  outline?: Outline;
  containerFile?: string;
  readingSeconds?: number;
}

/** What a search allows for its start-up anyway, and the least that it is left. */
const [FREE_SECONDS, LEAST_SECONDS] = [0.2, 1e-3];

/** What is left of `--time` once the outline has been read, which takes a while for a fine one. */
export function secondsLeft({
  time,
  readingSeconds = 0,
}: OutlineFlags & { time?: number }): number | undefined {
  return time && Math.min(time, Math.max(LEAST_SECONDS, time + FREE_SECONDS - readingSeconds));
}

interface Given
  extends Pick<WrittenProblem, 'container' | 'diameter' | 'radius' | 'spacing' | 'gap' | 'margin'> {
  layer?: string[];
  drawingUnit?: string;
  inside?: string[];
  closeGaps?: string;
}

/** By the time that the command runs, an outline file has been replaced by its spelling. */
export function addContainerFlags(command: Command): Command {
  return command
    .option('--container <shape>', `${CONTAINER_SPELLINGS}; or a ${OUTLINE_ENDINGS} outline`)
    .option('--layer <name>', 'take only this layer or named feature of the outline (repeatable)', collect)
    .option('--drawing-unit <unit>', 'what one unit of the file is: mm, in, px, pt, 0.5mm, deg and so on')
    .option('--inside <x,y>', 'take the face of the drawing that holds this point (repeatable)', collect)
    .option('--close-gaps <length>', 'join ends that are up to this far apart')
    .hook('preAction', async () => {
      const given = command.opts<Given>();
      const { container, layer, drawingUnit, inside, closeGaps } = given;
      if (container === undefined || !isOutlineName(container)) {
        warnIdle({ layer, drawingUnit, inside, closeGaps }, 'the container is not an outline file');
        return;
      }
      const [began, lengths] = [performance.now(), lengthsIn(given)];
      const options = {
        name: container,
        layers: layer,
        drawingUnit,
        inside: inside?.map(parsePoint),
        closeGaps,
        lengths,
      };
      const { withFile } = await import('../platform/node/read-packing-file.js');
      const { readOutline } = await import('../outlines/read-outline.js');
      const outline = await withFile(container, (bytes) => readOutline(bytes, options));
      for (const note of outline.notes) notice(`${container}: ${note}`);
      command.setOptionValue('container', outline.container);
      command.setOptionValue('containerFile', container);
      command.setOptionValue('outline', outline);
      // It is kept, so this only moves the work to where it is counted.
      parseContainer(outline.container);
      command.setOptionValue('readingSeconds', (performance.now() - began) / 1000);
    });
}

function parsePoint(text: string): Point {
  const parts = text
    .replace(/[()]/g, '')
    .split(',')
    .map((part) => part.trim().toLowerCase());
  if (parts.length === 2 && parts.every((part) => DECIMAL.test(part)))
    return [Number(parts[0]), Number(parts[1])];
  throw new InputError(
    `--inside ${quote(text)} is not a point; give two numbers as the file has them, such as 10,20`,
  );
}

/** Lengths stay text, so that the library reads their fractions and units. */
export function addSizeFlags(command: Command, diameter: string): Command {
  return command
    .option('--diameter <length>', diameter)
    .option('--gap <length>', 'the least space between two circles (default: 0)')
    .option('--margin <length>', 'the least space at the walls (default: 0)');
}

import type { Command } from 'commander';
import { splitSettings } from '../geometry/keep-out.js';
import { isOutlineName } from '../outlines/names.js';
import type { ObstacleOptions } from '../outlines/read-obstacles.js';
import type { WrittenProblem } from '../problem/parse.js';
import type { Disc } from '../problem/surroundings.js';
import type { OutlineFlags } from './container-flags.js';
import { collect } from './options.js';
import { notice } from './session.js';

interface Given extends Omit<WrittenProblem, 'fixed'>, OutlineFlags {
  fixed?: string[];
  from?: string;
  drawingUnit?: string;
}

export function addOriginFlag(command: Command): Command {
  return command.option(
    '--origin <corner>',
    "put (0, 0) at the lower left of the container's bounds, for input and output",
  );
}

/** Add them after the container's flags. By the time that the command runs, files have been replaced by what they hold. */
export function addSurroundingsFlags(command: Command): Command {
  return addOriginFlag(command)
    .option(
      '--avoid <shape>',
      "keep the margin from a drawing, a map, a shape, line:X,Y;X,Y or point:X,Y; ' at=X,Y' and ' clearance=C' may follow (repeatable)",
      collect,
    )
    .option(
      '--fixed <file>',
      'circles or points that are there already: a result, table, drawing or map (repeatable)',
      collect,
    )
    .hook('preAction', async () => {
      const given = command.opts<Given>();
      if (!given.avoid && !given.fixed) return;
      const { withFile } = await import('../platform/node/read-packing-file.js');
      const { readFixed, readKeepOuts } = await import('../outlines/read-obstacles.js');
      let frame: ObstacleOptions | undefined;
      const read = async <Read extends { notes: string[] }>(
        name: string,
        reader: (bytes: Uint8Array, options: ObstacleOptions) => Promise<Read>,
      ): Promise<Read> => {
        frame ??= await frameOf(given, command.name() === 'solve' ? given.from : command.args[0]);
        const isContainerFile = name === given.containerFile;
        const options = {
          ...frame,
          name,
          isContainerFile,
          ...(isContainerFile && { drawingUnit: given.drawingUnit }),
        };
        const found = await withFile(name, (bytes) => reader(bytes, options));
        for (const note of found.notes) notice(`${name}: ${note}`);
        return found;
      };
      let [avoid, fixed]: [string[], Disc[]] = [[], []];
      for (const text of given.avoid ?? []) {
        const { shape } = splitSettings(text);
        const shapes = isOutlineName(shape) ? (await read(shape, readKeepOuts)).avoid : [shape];
        avoid = avoid.concat(shapes.map((each) => each + text.trim().slice(shape.length)));
      }
      for (const name of given.fixed ?? []) fixed = fixed.concat((await read(name, readFixed)).fixed);
      command.setOptionValue('avoid', avoid);
      command.setOptionValue('fixed', fixed);
    });
}

/** A packing that is read may state the container, its map and its origin. */
async function frameOf(given: Given, packing?: string): Promise<ObstacleOptions> {
  const { container, origin, outline } = given;
  const lengths = [given.diameter, given.radius, given.spacing, given.gap, given.margin];
  if (packing === undefined || packing === '-') return { container, origin, crs: outline?.crs, lengths };
  const { withFile } = await import('../platform/node/read-packing-file.js');
  const { interpret } = await import('../formats/reading.js');
  const { statement } = await withFile(packing, (bytes) => interpret(bytes, { name: packing }));
  return {
    container: container ?? statement.container,
    origin: origin ?? statement.surroundings?.origin,
    crs: outline?.crs ?? statement.crs,
    lengths,
  };
}

// Which container a file is for.
import { InputError, quote } from '../errors.js';
import { type Container, isSimilar, labelOf, scaleContainer } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';
import { inferContainer } from './infer-container.js';
import type { Reading } from './reading.js';

/** A container, and what to tell the user of how the file gave it away. */
export type InferredContainer = Container & { readonly how?: string };

const NAMED_SHAPES = ['triangle', 'square', 'right-triangle', 'l-shape'];

export function ownContainer({ statement, points, named, evidence }: Reading): InferredContainer {
  const inferred = (container: Container, how: string): InferredContainer => ({
    ...container,
    how: `container ${labelOf(container)}, ${how}`,
  });
  const byWalls = (): InferredContainer | undefined => {
    const touched = inferContainer(evidence);
    return touched && inferred(touched, `whose walls the ${points ? 'points' : 'circles'} touch`);
  };
  if (statement.container !== undefined) {
    try {
      return withItsName(parseContainer(statement.container), statement.dialect === 'json');
    } catch (cause) {
      // Other people's JSON may describe it in prose.
      const touched = statement.dialect === 'json' && byWalls();
      if (touched) return touched;
      const message = `the file's container, ${quote(statement.container)}, is not one that discpack can use; give --container`;
      throw new InputError(message, { cause });
    }
  }
  const found = named ? inferred(parseContainer(named), "from the file's Packomania name") : byWalls();
  if (found) return found;
  const asPoints = evidence.stated ? undefined : inferContainer({ ...evidence, radius: 0 });
  throw new InputError(
    asPoints
      ? `the coordinates reach the walls of ${asPoints.spelling}, as points do and centres cannot; add --points, or give --container`
      : 'the file does not settle its container; give --container, such as --container square:10',
  );
}

export function ownContainerIfClear(reading: Reading): InferredContainer | undefined {
  try {
    return ownContainer(reading);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function withItsName(container: Container, foreign: boolean): InferredContainer {
  const shapes = foreign && container.shape.kind === 'vertices' ? NAMED_SHAPES : [];
  const like = shapes.map(parseContainer).find((shape) => isSimilar(shape, container));
  if (!like) return container;
  const { spelling } = scaleContainer(like, Number((container.perimeter / like.perimeter).toPrecision(15)));
  return { ...container, how: `that container is ${spelling}, in another frame` };
}

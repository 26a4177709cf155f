// A result's place on the map.

import { InputError } from '../errors.js';
import { parseContainer } from '../geometry/parse-container.js';
import type { Result } from './result.js';

/** A PROJ string holds for the container that it came with, and for no other. */
export interface Georeference {
  readonly container: string;
  readonly crs?: string;
}

export type Locatable = Pick<Result, 'container' | 'crs' | 'notes' | 'alternatives'>;

const OFF_THE_MAP = 'The container is no longer the one on the map, so this result has no crs.';

function isSameContainer(one: string, other: string): boolean {
  return one === other || parseContainer(one).spelling === parseContainer(other).spelling;
}

/** The result with its `crs`, or with a note if its container was scaled or replaced. */
export function georeferenced<Answer extends Locatable>(result: Answer, from?: Georeference): Answer {
  if (!from?.crs) return result;
  if (!isSameContainer(result.container, from.container))
    return { ...result, notes: [...(result.notes ?? []), OFF_THE_MAP] };
  const alternatives = result.alternatives.map((other) => georeferenced(other, from));
  return { ...result, crs: from.crs, alternatives };
}

export function notOnMap(format: string, isScaled = false): InputError {
  return new InputError(
    isScaled
      ? `a .${format} file needs a place on the map, and a container that is scaled to a size has none; leave out the size, or use fit`
      : `a .${format} file needs a place on the map, and this result has no crs; give a map as --container, such as a .kml or .geojson file, or write .dxf or .csv`,
  );
}

// Lets an outline stand where a container's spelling does, with the answer that the command line gives for its file.

import { InputError } from '../errors.js';
import type { OutlineOptions, OutlineSource } from '../outlines/drawing.js';
import { lengthsIn, type Qualifiable, qualify } from '../outlines/guess.js';
import type { Outline } from '../outlines/read-outline.js';
import type { WrittenProblem } from '../problem/parse.js';
import type { Georeference } from '../result/georeference.js';
import { type Length, measureOf } from '../units/length.js';

export type WithOutline<Options> = Omit<Options, 'container'> & {
  /** A `--container` spelling, or what `parseOutline` gave. */
  container?: string | Outline;
};

type Asked = WithOutline<WrittenProblem> & { from?: readonly Partial<Georeference & { centers: unknown }>[] };

/** The size of a file with no unit depends on the lengths that are used with it, so it may have to be read again. */
const rereaders = new WeakMap<Outline, (lengths: (Length | undefined)[]) => Promise<Outline>>();

export async function rereadableOutline(source: OutlineSource, options?: OutlineOptions): Promise<Outline> {
  const { readOutline } = await import('../outlines/read-outline.js');
  const outline = await readOutline(source, options);
  if (!outline.unit) {
    // Copied, since the caller may reuse its buffer.
    const [kept, settings] = [ArrayBuffer.isView(source) ? structuredClone(source) : source, { ...options }];
    rereaders.set(outline, (lengths) => readOutline(kept, { ...settings, lengths }));
  }
  return outline;
}

/** The options with a spelling as their container, and the outline that it came from, if any. */
export async function spelled<Options extends Asked | undefined>(
  options: Options,
): Promise<[Options & { container?: string }, Outline?]> {
  const given = options?.container;
  if (!options || typeof given !== 'object' || typeof given?.container !== 'string')
    return [options as Options & { container?: string }];
  const outline = await atTrueSize(given, lengthsIn(options));
  return [{ ...options, container: outline.container }, outline];
}

/** Runs `work` on a spelling, and gives its result the outline's guess and `crs`, or the `crs` of a packing in `from`. */
export async function inOutline<Options extends Asked | undefined, Answer extends Qualifiable>(
  options: Options,
  work: (plain: Options & { container?: string }) => Promise<Answer>,
): Promise<Answer> {
  const [plain, outline] = await spelled(options);
  const result = await work(plain);
  const starts = Array.isArray(options?.from) ? options.from : [];
  const stored = starts.find((start) => start?.crs && start.container);
  return qualify(result, outline, stored);
}

async function atTrueSize(outline: Outline, lengths: (Length | undefined)[]): Promise<Outline> {
  if (outline.unit || !lengths.some((length) => measureOf(String(length))?.unit)) return outline;
  const reread = rereaders.get(outline);
  if (reread) return reread(lengths);
  throw new InputError(
    'the lengths have a unit, and this copy of an outline has none; pass the very object that parseOutline gave, or give parseOutline a drawingUnit',
  );
}

// Adding and removing the keep-outs and fixed circles of the one container.
import { signal } from '@preact/signals';
import { InputError, messageOf, quote } from '../../errors.js';
import { parseKeepOut, splitSettings } from '../../geometry/keep-out.js';
import { numberOf } from '../../numeric/fraction.js';
import type { Point } from '../../numeric/point.js';
import { toPairs } from '../../problem/packing.js';
import { parseProblem } from '../../problem/parse.js';
import { isOfPoints, type Problem } from '../../problem/problem.js';
import {
  type Disc,
  fromOwnFrame,
  parseSurroundings,
  shiftedObstacles,
  toOwnFrame,
  type WrittenSurroundings,
  writtenSurroundings,
} from '../../problem/surroundings.js';
import { inUnit, measureOf, parseLength } from '../../units/length.js';
import { tools } from '../workers/connections.js';
import { containerChoice } from './container.js';
import { sizeDrawing } from './drawing.js';
import { fieldIn, length, optional, type Texts } from './field.js';
import { lengthsGiven, task } from './forms.js';
import { chooseContainer, scene } from './stage.js';

const texts: Texts = signal({});
const asTyped = (text: string): string => text;

/** What the next keep-out or fixed circle is to be. */
export const NEXT_OBSTACLE = {
  shape: fieldIn(texts, 'shape', '', asTyped),
  clearance: fieldIn(texts, 'clearance', '', optional(length('the clearance', true))),
  x: fieldIn(texts, 'x', '', asTyped),
  y: fieldIn(texts, 'y', '', asTyped),
  diameter: fieldIn(texts, 'diameter', '', asTyped),
};

/** Whether a click on the stage puts a fixed circle there. */
export const placing = signal(false);
/** What there is to say of the last change. */
export const obstacleReport = signal<{ kind: 'error' | 'note'; text: string } | null>(null);

const chosen = (): WrittenSurroundings => containerChoice.peek().around ?? {};

export function changeSurroundings(changes: WrittenSurroundings): void {
  chooseContainer({ ...containerChoice.peek(), around: { ...chosen(), ...changes } });
}

/** The container has the unit of the task's lengths, if it has none of its own. */
function frameInUse(): Problem {
  const margin = lengthsGiven(task.peek(), true).find((each) => measureOf(each)?.unit);
  return parseProblem({ container: containerChoice.peek().text.trim(), origin: chosen().origin, margin });
}

/** Makes a change once the container has its true size, and reports what that says or throws. */
export async function inChosenFrame(change: (frame: Problem) => unknown): Promise<void> {
  try {
    await sizeDrawing(task.peek());
    const text = await change(frameInUse());
    obstacleReport.value = typeof text === 'string' ? { kind: 'note', text } : null;
  } catch (error) {
    obstacleReport.value = { kind: 'error', text: messageOf(error) };
  }
}

/** Each gets the clearance of the field, unless it has its own. */
export function addKeepOuts(shapes: readonly string[]): void {
  const clearance = NEXT_OBSTACLE.clearance.read();
  const added = shapes.map((shape) =>
    clearance && !splitSettings(shape).clearance ? `${shape} clearance=${clearance}` : shape,
  );
  for (const text of added) parseKeepOut(text);
  changeSurroundings({ avoid: [...new Set([...(chosen().avoid ?? []), ...added])] });
}

function addFixed(discs: readonly Disc[]): void {
  changeSurroundings({ fixed: [...(chosen().fixed ?? []), ...discs] });
}

export function addTypedKeepOut(): Promise<void> {
  return inChosenFrame(() => {
    const shape = NEXT_OBSTACLE.shape.read();
    if (!shape) throw new InputError('type a shape first, such as circle:d=20 at=50,0');
    addKeepOuts([shape]);
    NEXT_OBSTACLE.shape.text = '';
  });
}

/** At a point, or else at the x and y of the fields. */
export function addFixedCircle(at?: Point): Promise<void> {
  return inChosenFrame(({ container: { shape } }) => {
    const inFrame = (name: 'x' | 'y' | 'diameter'): number => {
      const text = NEXT_OBSTACLE[name].read();
      const measure = text ? measureOf(text) : undefined;
      if (!measure) throw new InputError(`enter a number as the fixed circle’s ${name}`);
      if (name === 'diameter') parseLength(text, 'the diameter', true);
      if (measure.unit && !shape.unit)
        throw new InputError(`the ${name} is in ${measure.unit}, and the container has no unit; give it one`);
      return numberOf(inUnit(measure, shape.unit));
    };
    const [x, y] = at ?? [inFrame('x'), inFrame('y')];
    addFixed([[x, y, inFrame('diameter') / 2]]);
  });
}

export function addObstaclesFrom(file: File, as: 'avoid' | 'fixed'): Promise<void> {
  return inChosenFrame(async ({ container, origin }) => {
    const { outline, drawing } = containerChoice.peek();
    const isContainerFile = drawing?.file.name === file.name && drawing.file.size === file.size;
    const drawingUnit = isContainerFile ? drawing.options.drawingUnit : undefined;
    const options = {
      container: container.spelling,
      origin,
      crs: outline?.crs,
      isContainerFile,
      drawingUnit,
    };
    const read = await tools
      .call((api) => api.readObstacles(file, as, options))
      .catch((error) => Promise.reject(new InputError(`${quote(file.name)}: ${messageOf(error)}`)));
    if (read.avoid) addKeepOuts(read.avoid);
    if (read.fixed) addFixed(read.fixed);
    return [`${quote(file.name)} was read.`, ...read.notes].join(' ');
  });
}

/** The packing on the stage becomes part of the question, in the container that it has. */
export function fixCirclesOnStage(): void {
  const shown = scene.peek();
  if (!shown) return;
  const { problem, radius, centers } = shown.packing;
  const { fixed = [], ...others } = writtenSurroundings(problem);
  const added = toPairs(centers).map(([x, y]): Disc => [x, y, isOfPoints(problem) ? 0 : radius]);
  const { spelling } = problem.container;
  const { container } = shown.asked;
  const choice = container.outline?.container === spelling ? container : { text: spelling };
  chooseContainer({ ...choice, around: { ...others, fixed: [...fixed, ...added] } });
  obstacleReport.value = null;
}

/** What is there already keeps its place in the container, and so gets other numbers. */
export function moveOrigin(toCorner: boolean): Promise<void> {
  return inChosenFrame(({ container }) => {
    const shift = (toCorner ? fromOwnFrame : toOwnFrame)({ container, origin: 'corner' });
    const moved = shiftedObstacles(parseSurroundings(chosen(), container.shape.unit), shift);
    changeSurroundings({ ...writtenSurroundings(moved), origin: toCorner ? 'corner' : undefined });
  });
}

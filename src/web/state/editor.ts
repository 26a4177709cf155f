import { signal } from '@preact/signals';
import { plus } from '../../curves/vectors.js';
import { messageOf } from '../../errors.js';
import { clearance } from '../../geometry/boundary.js';
import type { Point } from '../../numeric/point.js';
import { seededRandom } from '../../numeric/random.js';
import { qualify } from '../../outlines/guess.js';
import { fromPairs, type Packing, toPairs } from '../../problem/packing.js';
import { countOf, withKind } from '../../problem/problem.js';
import { problemOfResult, statusOfResult } from '../../result/stored.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { grouped } from '../../words.js';
import { clampToBounds } from '../draw/camera.js';
import { boundsInFrame, obstaclesOf, shiftOf } from '../obstacles.js';
import { tools } from '../workers/connections.js';
import { keep } from './kept.js';
import {
  askedBy,
  commitScene,
  outlineOf,
  replaceScene,
  type Scene,
  scene,
  sceneOf,
  selectCircle,
  selected,
  setEditing,
} from './stage.js';

/** Places tried for a new circle: enough to land in the largest hole, few enough to feel instant. */
const HOLE_SAMPLES = 3000;

/** The latest polish: under way, or what there is to say of the scene that it left. */
export const polishing = signal<
  'running' | { scene: Scene | null; tone: 'error' | 'note'; text: string } | null
>(null);

/** Why the packing on the stage cannot be worked on, by something that takes up to `most` circles. */
export function whyNotWorkable(most: number, doing: string): string | null {
  const n = scene.value ? countOf(scene.value.packing.problem) : 0;
  if (n === 0) return 'There is no packing yet. Start a task, or open a file.';
  return n > most ? `Only packings of up to ${grouped(most)} circles can be ${doing}.` : null;
}

export const whyNotEditable = (): string | null => whyNotWorkable(MOST_CIRCLES.inWorkgroup, 'edited');
export const whyNotPolishable = (): string | null => whyNotWorkable(MOST_CIRCLES.searched, 'polished');

export function editable(): Packing | null {
  return whyNotEditable() ? null : (scene.value?.packing ?? null);
}

/** `continues` makes the change part of the last undo step, as the moves within one drag are. */
function changeCenters(change: (centers: Point[]) => Point[], continues = false): void {
  const packing = editable();
  if (!packing) return;
  const centers = fromPairs(change(toPairs(packing.centers)));
  const problem = withKind(packing.problem, { count: centers.length / 2 });
  const draft: Scene = { kind: 'draft', packing: { ...packing, problem, centers }, asked: askedBy(problem) };
  (continues && scene.value?.kind === 'draft' ? replaceScene : commitScene)(draft);
  setEditing(true);
}

export function moveCircle(circle: number, to: Point, continues: boolean): void {
  const problem = editable()?.problem;
  if (problem) changeCenters((centers) => centers.with(circle, clampToBounds(problem, to)), continues);
}

function largestHole(packing: Packing): Point {
  const { problem, centers, radius } = packing;
  const [{ container }, shift, obstacles] = [problem, shiftOf(problem), obstaclesOf(packing)];
  const { minX, minY, maxX, maxY } = boundsInFrame(problem);
  const random = seededRandom(centers.length);
  let [best, bestRoom] = [plus(container.incenter, shift), -Infinity];
  for (let sample = 0; sample < HOLE_SAMPLES; sample++) {
    const [x, y] = [minX + random() * (maxX - minX), minY + random() * (maxY - minY)];
    let room = clearance(container, x - shift[0], y - shift[1]);
    for (let k = 0; k < centers.length && room > bestRoom; k += 2) {
      room = Math.min(room, Math.hypot(x - centers[k], y - centers[k + 1]) - radius);
    }
    for (const { roomAt } of room > bestRoom ? obstacles : []) room = Math.min(room, roomAt([x, y]) + radius);
    if (room > bestRoom) [best, bestRoom] = [[x, y], room];
  }
  return best;
}

export function addCircle(at?: Point): void {
  const packing = editable();
  if (!packing || countOf(packing.problem) === MOST_CIRCLES.inWorkgroup) return;
  changeCenters((centers) => [...centers, at ? clampToBounds(packing.problem, at) : largestHole(packing)]);
  selectCircle(countOf(packing.problem));
}

export function removeSelected(): void {
  const [packing, circle] = [editable(), selected.value];
  if (packing && circle !== null && countOf(packing.problem) > 1)
    changeCenters((all) => all.toSpliced(circle, 1));
}

/** Moves the selection on by `step` circles. */
export function selectNext(step: 1 | -1): void {
  const count = scene.value ? countOf(scene.value.packing.problem) : 0;
  if (count > 0) selectCircle(((selected.value ?? (step > 0 ? -1 : 0)) + step + count) % count);
}

export async function polishScene(): Promise<void> {
  const shown = scene.value;
  if (!shown || whyNotPolishable() || polishing.value === 'running') return;
  const { packing, source } = shown;
  polishing.value = 'running';
  try {
    const { inferred = [], ...polished } = await tools.call((api) => api.polish(packing, source));
    const result = qualify(polished, outlineOf(shown));
    const asked = askedBy(problemOfResult(result), result.crs);
    const rough =
      shown.kind === 'optimum' && statusOfResult(shown.result) !== 'decided' ? shown.result : undefined;
    await keep(asked.problem, result, { rough });
    // If the user has moved on meanwhile, the result is kept and the stage stays theirs.
    if (scene.value?.packing === packing) commitScene(sceneOf(result, asked));
    else inferred.push('the polished packing is among those kept');
    polishing.value = { scene: scene.value, tone: 'note', text: inferred.join('; ') };
  } catch (error) {
    polishing.value = { scene: scene.value, tone: 'error', text: messageOf(error) };
  }
}

/** It keeps the best that it has reached. */
export function stopPolish(): void {
  // A worker that has failed has nothing to stop, and the polish reports the failure.
  tools.call((api) => api.stopPolish()).catch(() => {});
}

import { signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import { boundsOf, clearance } from '../../geometry/boundary.js';
import type { Point } from '../../numeric/point.js';
import { seededRandom } from '../../numeric/random.js';
import { fromPairs, type Packing, toPairs } from '../../problem/packing.js';
import { countOf, withKind } from '../../problem/problem.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { clampToBounds } from '../draw/camera.js';
import { tools } from '../workers/connections.js';
import { keep } from './gallery.js';
import { commitScene, editing, following, replaceScene, scene, sceneOf, selected } from './scene.js';

/** Places tried for a new circle: enough to land in the largest hole, few enough to feel instant. */
const HOLE_SAMPLES = 3000;

export const polishing = signal(false);
export const editError = signal<string | null>(null);

/** The packing on the stage, unless it is empty or too large to polish. */
export function editable(): Packing | null {
  const packing = scene.value?.packing;
  return packing && countOf(packing.problem) > 0 && countOf(packing.problem) <= MOST_CIRCLES.inWorkgroup
    ? packing
    : null;
}

export function setEditing(on: boolean): void {
  editing.value = on;
  if (on) following.value = false;
}

/** `continues` makes the change part of the last undo step, as the moves within one drag are. */
function changeCenters(change: (centers: Point[]) => Point[], continues = false): void {
  const packing = editable();
  if (!packing) return;
  const centers = fromPairs(change(toPairs(packing.centers)));
  const problem = withKind(packing.problem, { count: centers.length / 2 });
  (continues ? replaceScene : commitScene)({ kind: 'draft', packing: { ...packing, problem, centers } });
  setEditing(true);
  editError.value = null;
}

export function moveCircle(circle: number, to: Point, continues: boolean): void {
  const container = editable()?.problem.container;
  if (container) changeCenters((centers) => centers.with(circle, clampToBounds(container, to)), continues);
}

function largestHole({ problem: { container }, centers, radius }: Packing): Point {
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const random = seededRandom(centers.length);
  let [best, bestRoom] = [container.incenter, -Infinity];
  for (let sample = 0; sample < HOLE_SAMPLES; sample++) {
    const [x, y] = [minX + random() * (maxX - minX), minY + random() * (maxY - minY)];
    let room = clearance(container, x, y);
    for (let k = 0; k < centers.length && room > bestRoom; k += 2) {
      room = Math.min(room, Math.hypot(x - centers[k], y - centers[k + 1]) - radius);
    }
    if (room > bestRoom) [best, bestRoom] = [[x, y], room];
  }
  return best;
}

export function addCircle(at?: Point): void {
  const packing = editable();
  if (!packing || countOf(packing.problem) === MOST_CIRCLES.inWorkgroup) return;
  changeCenters((centers) => [
    ...centers,
    at ? clampToBounds(packing.problem.container, at) : largestHole(packing),
  ]);
  selected.value = countOf(packing.problem);
}

export function removeSelected(): void {
  const [packing, circle] = [editable(), selected.value];
  if (packing && circle !== null && countOf(packing.problem) > 1)
    changeCenters((all) => all.toSpliced(circle, 1));
}

/** Moves the selection on by `step` circles. */
export function selectNext(step: 1 | -1): void {
  const count = scene.value ? countOf(scene.value.packing.problem) : 0;
  if (count > 0) selected.value = ((selected.value ?? (step > 0 ? -1 : 0)) + step + count) % count;
}

export async function polishScene(): Promise<void> {
  const packing = editable();
  if (!packing || polishing.value) return;
  polishing.value = true;
  editError.value = null;
  try {
    const result = await tools.call((api) => api.polish(packing));
    await keep(result);
    // If the user has moved on meanwhile, the result is in the gallery and the stage stays theirs.
    if (scene.value?.packing === packing) commitScene(sceneOf(result));
  } catch (error) {
    editError.value = messageOf(error);
  }
  polishing.value = false;
}

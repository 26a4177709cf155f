import { computed, effect, signal } from '@preact/signals';
import type { Stresses } from '../../contacts/stress.js';
import { countOf } from '../../problem/problem.js';
import type { Result } from '../../result/result.js';
import { cameraOf, MAX_ZOOM } from '../draw/camera.js';
import type { Figure } from '../draw/figure.js';
import { type Clearance, gapsUnder, middleOf } from '../gaps.js';
import { tools } from '../workers/connections.js';
import { overlaps, replaceScene, type Scene, scene, sceneOf, selected, view } from './scene.js';

/** After marking a search's best, the worker rests this many times as long, leaving the cores to the search. */
const REST_FACTOR = 8;
const MAX_REST_MS = 10_000;
/** Gaps wider than this many diameters are plain to see. */
const NARROW = 0.25;
/** The share of the stage that a gap fills once zoomed to. */
const GAP_SHARE = 0.2;

export const LAYERS = {
  contacts: signal(true),
  stresses: signal(true),
  rattlers: signal(true),
  numbers: signal(false),
};

const stressed = signal<{ result: Result; stresses: Stresses | null } | null>(null);
const busy = signal(false);
const resting = signal(false);
/** Scenes that the worker could not mark. They are still drawn, and calls that matter report the fault. */
const unmarkable = new WeakSet<Scene>();

async function mark(shown: Scene): Promise<void> {
  busy.value = true;
  const started = performance.now();
  try {
    const result = shown.result ?? (await tools.call((api) => api.finish(shown.packing)));
    if (scene.value === shown && !shown.result) replaceScene(sceneOf(result, 'live'));
    if (scene.value?.result === result) {
      stressed.value = { result, stresses: await tools.call((api) => api.contactStresses(result)) };
    }
  } catch {
    unmarkable.add(shown);
  }
  if (shown.kind === 'live') {
    resting.value = true;
    const rest = Math.min(MAX_REST_MS, REST_FACTOR * (performance.now() - started));
    setTimeout(() => {
      resting.value = false;
    }, rest);
  }
  busy.value = false;
}

effect(() => {
  const shown = scene.value;
  if (!shown || busy.value || unmarkable.has(shown)) return;
  const due =
    shown.kind === 'optimum' ||
    (shown.kind === 'live' && countOf(shown.packing.problem) > 0 && !resting.value);
  if (due && !(shown.result && shown.result === stressed.value?.result)) void mark(shown);
});

export const figure = computed((): Figure | null => {
  const shown = scene.value;
  if (!shown) return null;
  const stresses = stressed.value?.result === shown.result ? stressed.value?.stresses : null;
  // Circles of a given size have room to spare, so their contacts and rattlers say nothing.
  const known = shown.kind === 'fit' || overlaps.value.length > 0 ? null : shown.result;
  return {
    packing: shown.packing,
    contacts: LAYERS.contacts.value ? known?.contacts : undefined,
    stresses: (LAYERS.stresses.value && stresses) || undefined,
    rattlers: LAYERS.rattlers.value ? known?.rattlers : undefined,
    numbered: LAYERS.numbers.value,
    overlaps: overlaps.value,
  };
});

/** The narrowest gap of a polished packing that is not a contact. */
export const narrowestGap = computed((): Clearance | null => {
  const shown = scene.value;
  if (shown?.kind !== 'optimum') return null;
  const { pairs, walls } = shown.result.contacts;
  const closed = { pairs: new Set(pairs.map(String)), walls: new Set(walls.map(String)) };
  const open = gapsUnder(shown.packing, NARROW).filter(
    ({ kind, circle, other, width }) => width > 1 / MAX_ZOOM && !closed[kind].has(String([circle, other])),
  );
  return open.sort((a, b) => a.width - b.width)[0] ?? null;
});

export function zoomToGap(): void {
  const [packing, gap] = [scene.value?.packing, narrowestGap.value];
  if (!packing || !gap) return;
  const shareAtZoomOne = gap.width * 2 * packing.radius * cameraOf(packing.problem.container, 1, 1).scale;
  const zoom = Math.min(MAX_ZOOM, Math.max(2, GAP_SHARE / shareAtZoomOne));
  view.value = { center: middleOf(packing, gap), zoom };
  selected.value = null;
}

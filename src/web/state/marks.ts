import { computed, effect, signal } from '@preact/signals';
import { countOf } from '../../problem/problem.js';
import { hasSurroundings } from '../../problem/surroundings.js';
import type { Result } from '../../result/result.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { cameraOf, MAX_ZOOM } from '../draw/camera.js';
import type { Figure } from '../draw/figure.js';
import { type Clearance, gapsUnder, middleOf } from '../gaps.js';
import { givenRadius } from '../measures.js';
import { hasContacts } from '../wording.js';
import { tools } from '../workers/connections.js';
import { overlaps, replaceScene, type Scene, scene, sceneOf, selectCircle, view } from './stage.js';

/** After marking a search's best, the worker rests this many times as long, leaving the cores to the search. */
const REST_FACTOR = 8;
const MAX_REST_MS = 10_000;
/** Gaps wider than this many diameters are plain to see. */
const NARROW = 0.25;
/** The share of the stage that a gap fills once zoomed to. */
const GAP_SHARE = 0.2;

export const shownMarks = signal({ contacts: true, stresses: true, rattlers: true, numbers: false });

/** The worker that finds contacts and stresses, and the last stresses that it found. */
const marker = signal<{
  busy?: boolean;
  resting?: boolean;
  result?: Result;
  stresses?: Figure['stresses'] | null;
}>({});
/** Scenes that the worker could not mark. They are still drawn, and calls that matter report the fault. */
const unmarkable = new WeakSet<Scene>();

function change(changes: typeof marker.value): void {
  marker.value = { ...marker.peek(), ...changes };
}

async function mark(shown: Scene): Promise<void> {
  change({ busy: true });
  const started = performance.now();
  try {
    const result = shown.result ?? (await tools.call((api) => api.roughResult(shown.packing)));
    if (scene.value === shown && !shown.result)
      replaceScene({ ...sceneOf(result, shown.asked), kind: 'live', result });
    if (scene.value?.result === result)
      change({ result, stresses: await tools.call((api) => api.stressesOf(result)) });
  } catch {
    unmarkable.add(shown);
  }
  if (shown.kind === 'live') {
    change({ resting: true });
    const rest = Math.min(MAX_REST_MS, REST_FACTOR * (performance.now() - started));
    setTimeout(() => change({ resting: false }), rest);
  }
  change({ busy: false });
}

function isDue(shown: Scene): boolean {
  // Stresses and rough contacts are worked out for a bare container.
  if (hasSurroundings(shown.packing.problem)) return false;
  if (shown.kind === 'optimum') return hasContacts(shown.result);
  // Finishing a large packing would hold up the downloads, and one of a given size would lose that size.
  const isQuick =
    countOf(shown.packing.problem) <= MOST_CIRCLES.finishedAhead && !givenRadius(shown.asked.problem);
  return shown.kind === 'live' && isQuick && !marker.value.resting;
}

effect(() => {
  const [shown, { busy, result }] = [scene.value, marker.value];
  if (shown && !busy && !unmarkable.has(shown) && isDue(shown) && !(result && shown.result === result))
    void mark(shown);
});

/** Circles of a given size have room to spare, and undecided contacts are no contacts: neither has any to draw. */
export function contactsKnown({ kind, result }: Scene): boolean {
  return result !== undefined && kind !== 'fit' && hasContacts(result) && result.rattlers.length < result.n;
}

const stresses = computed(() => (marker.value.result === scene.value?.result ? marker.value.stresses : null));

export const figure = computed((): Figure | null => {
  const [shown, wanted] = [scene.value, shownMarks.value];
  if (!shown) return null;
  const known = contactsKnown(shown) ? shown.result : undefined;
  return {
    packing: shown.packing,
    contacts: wanted.contacts ? known?.contacts : undefined,
    stresses: (wanted.stresses && stresses.value) || undefined,
    rattlers: wanted.rattlers ? known?.rattlers : undefined,
    numbered: wanted.numbers,
    overlaps: overlaps.value,
  };
});

/** The narrowest gap of a polished packing that is not a contact. */
export const narrowestGap = computed((): Clearance | null => {
  const shown = scene.value;
  if (shown?.kind !== 'optimum' || !contactsKnown(shown)) return null;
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
  const shareAtZoomOne = gap.width * 2 * packing.radius * cameraOf(packing.problem, 1, 1).scale;
  const zoom = Math.min(MAX_ZOOM, Math.max(2, GAP_SHARE / shareAtZoomOne));
  view.value = { center: middleOf(packing, gap), zoom };
  selectCircle(null);
}

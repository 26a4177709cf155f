import { signal } from '@preact/signals';
import type { ChainSample } from '../../chain/replay.js';
import type { Container } from '../../geometry/container.js';
import { replayer } from '../workers/connections.js';
import type { Tile } from '../workers/replay.worker.js';

export const [WALL_COLUMNS, WALL_ROWS] = [4, 2];
const FRAME_MS = 100;
/** The wall's worker starts cold, so it lets the stage and the charts draw first. */
const FIRST_FRAME_MS = 600;
/** Between frames the wall rests at least this many times as long as a frame took, to spare the search. */
const REST_FACTOR = 10;

export const wall = signal<{ container: Container; tiles: (Tile | undefined)[] } | null>(null);

let offered: ChainSample[] | null = null;
let container: Container | null = null;
let restart = false;
let playing = false;

export function clearWall(): void {
  [offered, container, restart] = [null, null, true];
  wall.value = null;
}

/** Hands the wall chains that the backend has just run. It plays until the last that it took has cooled. */
export function offerChains(samples: ChainSample[]): void {
  if (samples.length === 0) return;
  const { frame } = samples[0];
  restart ||= container?.spelling !== frame.problem.container.spelling;
  [offered, container] = [samples, frame.problem.container];
  if (playing) return;
  playing = true;
  // The wall is only a view, so the search goes on without it.
  play()
    .catch(clearWall)
    .finally(() => {
      playing = false;
    });
}

async function play(): Promise<void> {
  if (!wall.value) await new Promise((resolve) => setTimeout(resolve, FIRST_FRAME_MS));
  while (container && (offered || wall.value?.tiles.some((tile) => tile && !tile.done))) {
    const [samples, afresh, started] = [offered, restart, performance.now()];
    [offered, restart] = [null, false];
    const tiles = await replayer.call((api) => api.frame(WALL_COLUMNS * WALL_ROWS, samples, afresh));
    if (container && !restart) wall.value = { container, tiles };
    const rest = afresh ? FRAME_MS : Math.max(FRAME_MS, REST_FACTOR * (performance.now() - started));
    // An animation frame never comes while the tab is hidden, which pauses the wall.
    await new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), rest));
  }
}

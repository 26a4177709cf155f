import type { Result } from '../../library/exports.js';
import type { Point } from '../../numeric/point.js';
import type { Packing } from '../../problem/packing.js';
import { isOfPoints } from '../../problem/problem.js';
import { type Clearance, centerOf, footInFrame, middleOf } from '../gaps.js';
import { shiftOf } from '../obstacles.js';
import { type Camera, toScreen } from './camera.js';
import type { Palette } from './palette.js';
import { addContainer, addDot, addSegment, traceCircle } from './paths.js';
import { drawObstacles } from './surroundings.js';

/** A packing, and whatever is to be marked on it. */
export interface Figure {
  packing: Packing;
  contacts?: Result['contacts'];
  /** One for each contact, in any unit. */
  stresses?: Record<Clearance['kind'], number[]>;
  rattlers?: readonly number[];
  overlaps?: readonly Clearance[];
  selected?: number | null;
  numbered?: boolean;
}

/** Circles with a smaller radius on the screen have no room for contacts, or for a number. */
const MIN_CONTACT_PIXELS = 4;
const MIN_NUMBER_PIXELS = 9;
/** Circles with a smaller radius on the screen are drawn as squares, which is many times quicker. */
const MIN_ROUND_PIXELS = 1.5;
/** A contact that carries less than this share of the greatest stress is drawn as stress-free. */
const STRESS_FREE = 1e-7;
/** Only a heap of circles has more overlaps, and its crosses would hide one another. */
const MAX_CROSSES = 4000;

const THUMBNAIL_PIXELS = 200;

type Context = CanvasRenderingContext2D;

export function drawFigure(context: Context, camera: Camera, figure: Figure, palette: Palette): void {
  const pixels = figure.packing.radius * camera.scale;
  context.lineJoin = 'round';
  drawObstacles(context, camera, figure.packing.problem, palette);
  drawCircles(context, camera, figure, palette);
  context.beginPath();
  addContainer(context, camera, figure.packing.problem.container, shiftOf(figure.packing.problem));
  if (figure.packing.centers.length === 0) {
    // With no circles in it, only a tint tells the container from its holes.
    context.fillStyle = palette.grid;
    context.globalCompositeOperation = 'destination-over';
    context.fill('evenodd');
    context.globalCompositeOperation = 'source-over';
  }
  stroke(context, palette.wall, camera.width > THUMBNAIL_PIXELS ? 1.5 : 1);
  if (pixels >= MIN_CONTACT_PIXELS) drawContacts(context, camera, figure, palette);
  drawOverlaps(context, camera, figure, palette);
  if (figure.selected != null) {
    context.beginPath();
    traceCircle(context, camera, centerOf(figure.packing, figure.selected), figure.packing.radius);
    stroke(context, palette.text, 3);
  }
  if (figure.numbered && pixels >= MIN_NUMBER_PIXELS) drawNumbers(context, camera, figure.packing, palette);
}

function stroke(context: Context, color: string, width: number, dash: number[] = []): void {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.setLineDash(dash);
  context.stroke();
}

function circlesIn(gaps: readonly Clearance[]): Set<number> {
  return new Set(gaps.flatMap(({ kind, circle, other }) => (kind === 'pairs' ? [circle, other] : [circle])));
}

function drawCircles(context: Context, camera: Camera, figure: Figure, palette: Palette): void {
  const { packing } = figure;
  const pixels = packing.radius * camera.scale;
  const rattlers = new Set(figure.rattlers);
  const overlapping = circlesIn(figure.overlaps ?? []);
  const points = isOfPoints(packing.problem);
  const rimWidth = Math.min(1.25, pixels / 8);
  for (let circle = 0; 2 * circle < packing.centers.length; circle++) {
    const center = centerOf(packing, circle);
    const [overlaps, rattles] = [overlapping.has(circle), rattlers.has(circle)];
    if (pixels < MIN_ROUND_PIXELS) {
      const [x, y] = toScreen(camera, center);
      context.fillStyle = overlaps ? palette.overlap : palette.rim;
      context.fillRect(x - 0.7 * pixels, y - 0.7 * pixels, 1.4 * pixels, 1.4 * pixels);
      continue;
    }
    context.beginPath();
    traceCircle(context, camera, center, packing.radius);
    context.fillStyle = overlaps ? palette.overlapDisc : palette.disc;
    if (!rattles && (!points || overlaps)) context.fill();
    const dash = rattles ? [4 * rimWidth, 3 * rimWidth] : [];
    // In a thumbnail, the rings round points would hide them.
    if (!points || camera.width > THUMBNAIL_PIXELS)
      stroke(context, overlaps ? palette.overlap : points ? palette.faint : palette.rim, rimWidth, dash);
    if (!points) continue;
    context.beginPath();
    addDot(context, camera, center, Math.min(4, pixels / 3));
    context.fillStyle = palette.text;
    context.fill();
  }
}

function drawContacts(context: Context, camera: Camera, figure: Figure, palette: Palette): void {
  const { packing, contacts, stresses } = figure;
  if (!contacts) return;
  const pixels = packing.radius * camera.scale;
  const thickest = Math.min(5, pixels / 6);
  const thinnest = Math.min(1, thickest / 2);
  const greatest = Math.max(...(stresses?.pairs ?? []), ...(stresses?.walls ?? []));
  const ends = new Set<number>();
  for (const kind of ['pairs', 'walls'] as const) {
    contacts[kind].forEach(([circle, other], k) => {
      const from = centerOf(packing, circle);
      const to = kind === 'pairs' ? centerOf(packing, other) : footInFrame(packing.problem, other, from);
      ends.add(circle).add(kind === 'pairs' ? other : circle);
      context.beginPath();
      addSegment(context, camera, from, to);
      const load = stresses && greatest > 0 ? stresses[kind][k] / greatest : null;
      if (load === null) stroke(context, palette.contact, Math.min(1.75, thickest));
      else if (load < STRESS_FREE) stroke(context, palette.faint, thinnest, [2, 3]);
      else stroke(context, palette.contact, thinnest + load * (thickest - thinnest));
    });
  }
  context.fillStyle = palette.contact;
  for (const circle of ends) {
    context.beginPath();
    addDot(context, camera, centerOf(packing, circle), 0.7 * thickest);
    context.fill();
  }
}

/** A cross on each overlap, so that it shows without its colour and however shallow it is. */
function drawOverlaps(context: Context, camera: Camera, figure: Figure, palette: Palette): void {
  const arm = Math.min(5, Math.max(2, (figure.packing.radius * camera.scale) / 4)) / camera.scale;
  for (const overlap of figure.overlaps?.slice(0, MAX_CROSSES) ?? []) {
    const [x, y] = middleOf(figure.packing, overlap);
    context.beginPath();
    addSegment(context, camera, [x - arm, y - arm], [x + arm, y + arm]);
    addSegment(context, camera, [x - arm, y + arm], [x + arm, y - arm]);
    stroke(context, palette.overlap, 2);
  }
}

function drawNumbers(context: Context, camera: Camera, packing: Packing, palette: Palette): void {
  const size = Math.min(14, 0.9 * packing.radius * camera.scale);
  for (let circle = 0; 2 * circle < packing.centers.length; circle++) {
    drawLabel(context, String(circle), toScreen(camera, centerOf(packing, circle)), size, palette);
  }
}

/** Centred text with a halo, so that it can be read over lines. */
export function drawLabel(context: Context, text: string, at: Point, size: number, palette: Palette): void {
  context.font = `600 ${size}px ${getComputedStyle(document.body).fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.setLineDash([]);
  context.lineWidth = size / 2.5;
  context.strokeStyle = palette.paper;
  context.strokeText(text, ...at);
  context.fillStyle = palette.text;
  context.fillText(text, ...at);
}

import type { JSX, SVGAttributes } from 'preact';
import { useRef } from 'preact/hooks';
import { minus } from '../../curves/vectors.js';
import type { Point } from '../../numeric/point.js';
import {
  board,
  bulgeTowards,
  changeCorner,
  chooseHandle,
  chooseNearestCorner,
  chosenCorner,
  type Handle,
  isInView,
  keepChosenInView,
  middleOfSide,
  moveSketch,
  type SketchCorner,
  sketchPath,
  snapped,
} from '../state/sketch.js';
import { useNarrow } from './use-narrow.js';

/** As a share of the view's longer side, for a mouse and for a finger. */
const [HANDLE_RADIUS, NARROW_HANDLE_RADIUS] = [0.014, 0.026];
/** An outline with more corners has handles only for those that have room. */
const MOST_HANDLES = 60;
/** A press that moves less than this many pixels only chooses. */
const CLICK_SLOP = 3;

export function SketchBoard(): JSX.Element | null {
  const plane = useRef<SVGGElement>(null);
  const press = useRef<{ from: Point; moved: boolean } | null>(null);
  const carried = useRef<{ from: Point; loops: readonly (readonly SketchCorner[])[] } | null>(null);
  const share = useNarrow() ? NARROW_HANDLE_RADIUS : HANDLE_RADIUS;
  if (!board.value) return null;
  const { loops, bounds, chosen } = board.value;
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
  const size = share * Math.max(width, height);
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(plane.current?.getScreenCTM()?.inverse());
    return [x, y];
  };
  const dragging = (
    handle: Handle,
    name: string,
    changesFor: (to: Point) => Partial<SketchCorner>,
  ): Omit<SVGAttributes<SVGElement>, 'ref'> => ({
    role: 'button',
    tabindex: 0,
    'aria-label': `${name} ${handle.corner + 1} of loop ${handle.loop + 1}`,
    onFocus: () => chooseHandle(handle),
    onPointerDown: (event) => {
      event.stopPropagation();
      chooseHandle(handle);
      press.current = { from: [event.clientX, event.clientY], moved: false };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove: (event) => {
      const drag = press.current;
      if (!drag || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
      drag.moved ||= Math.hypot(event.clientX - drag.from[0], event.clientY - drag.from[1]) >= CLICK_SLOP;
      if (drag.moved) changeCorner(handle, changesFor(snapped(placeOf(event))), drag);
    },
    onPointerUp: keepChosenInView,
  });
  const carrying: Omit<SVGAttributes<SVGElement>, 'ref'> = {
    onPointerDown: (event) => {
      carried.current = { from: placeOf(event), loops };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove: (event) => {
      const drag = carried.current;
      if (drag && event.currentTarget.hasPointerCapture(event.pointerId))
        moveSketch(drag.loops, minus(placeOf(event), drag.from), drag);
    },
  };
  const { handles, isThinned } = handlesToShow(loops, chosen, size);
  return (
    <>
      <svg
        class="board"
        viewBox={`${bounds.minX} ${-bounds.maxY} ${width} ${height}`}
        aria-label="The outline"
        onPointerDown={(event) => chooseNearestCorner(placeOf(event))}
      >
        <g ref={plane} transform="scale(1 -1)">
          {board.value.backdrop && <path class="backdrop" d={board.value.backdrop} />}
          <path d={sketchPath.value} {...(board.value.backdrop && carrying)} />
          {handles.map((handle) => {
            const { loop, corner } = handle;
            const [[x, y], [cx, cy]] = [loops[loop][corner].at, middleOfSide(loops[loop], corner)];
            const hasRoom = Math.hypot(cx - x, cy - y) > 1.5 * size;
            return (
              <g
                key={`${loop} ${corner}`}
                class={chosen.loop === loop && chosen.corner === corner ? 'chosen' : undefined}
              >
                {hasRoom && (
                  <circle
                    cx={cx}
                    cy={cy}
                    r={0.8 * size}
                    {...dragging(handle, 'Side', (to) => ({ bulge: bulgeTowards(handle, to) }))}
                  />
                )}
                <rect
                  x={x - size}
                  y={y - size}
                  width={2 * size}
                  height={2 * size}
                  {...dragging(handle, 'Corner', (at) => ({ at }))}
                />
              </g>
            );
          })}
        </g>
      </svg>
      {isThinned && (
        <p class="hint">Only some corners have handles. Press near another to choose it, or zoom in.</p>
      )}
    </>
  );
}

/** All of a simple outline's. Of a detailed one, the chosen corner and those in view that have room. */
function handlesToShow(
  loops: readonly (readonly SketchCorner[])[],
  chosen: Handle,
  size: number,
): { handles: Handle[]; isThinned: boolean } {
  const all = loops.flatMap((corners, loop) => corners.map(({ at }, corner) => ({ loop, corner, at })));
  if (all.length <= MOST_HANDLES) return { handles: all, isThinned: false };
  const places = [chosenCorner().at];
  const handles = all.filter(({ loop, corner, at }) => {
    if (loop === chosen.loop && corner === chosen.corner) return true;
    const isClear = isInView(at) && places.every(([x, y]) => Math.hypot(at[0] - x, at[1] - y) > 4 * size);
    return isClear && places.push(at) > 0;
  });
  return { handles, isThinned: true };
}

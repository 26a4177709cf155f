import type { JSX, SVGAttributes } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Point } from '../../numeric/point.js';
import { adoptContainer } from '../state/files.js';
import {
  addCorner,
  addHole,
  bendSide,
  chosen,
  fitView,
  type Handle,
  middleOfSide,
  moveCorner,
  removeCorner,
  setBulge,
  sketch,
  sketched,
  sketchPath,
  snapped,
} from '../state/sketch.js';
import { Labelled } from './fields.js';
import { Message } from './message.js';

/** As a share of the view's longer side. */
const HANDLE_RADIUS = 0.014;
const DEGREES_PER_QUARTER_RADIAN = 720 / Math.PI;

export function SketchDialog(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const outcome = sketched.value;
  const sound = typeof outcome !== 'string';
  const close = (): void => {
    sketch.value = null;
  };
  const finish = (): void => {
    if (sound) adoptContainer(outcome.spelling);
    close();
  };
  return (
    <dialog ref={dialog} class="card sketch" aria-label="Draw an outline" onClose={close}>
      <p class="hint">Drag a square to move a corner, or a dot to bend a side.</p>
      <Drawing />
      <CornerFields />
      <Message text={sound ? null : outcome} />
      <div class="buttons stretch">
        <button type="button" onClick={addCorner}>
          Add a corner
        </button>
        <button type="button" onClick={removeCorner}>
          Remove it
        </button>
        <button type="button" disabled={!sound} onClick={addHole}>
          Add a hole
        </button>
      </div>
      <div class="buttons stretch">
        <button type="button" class="primary" disabled={!sound} onClick={finish}>
          Use this outline
        </button>
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}

function Drawing(): JSX.Element | null {
  const plane = useRef<SVGGElement>(null);
  if (!sketch.value) return null;
  const { loops, bounds } = sketch.value;
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
  const size = HANDLE_RADIUS * Math.max(width, height);
  const dragging = (
    handle: Handle,
    name: string,
    drag: (handle: Handle, to: Point) => void,
  ): Omit<SVGAttributes<SVGElement>, 'ref'> => ({
    role: 'button',
    tabindex: 0,
    'aria-label': `${name} ${handle.corner + 1} of loop ${handle.loop + 1}`,
    onFocus: () => {
      chosen.value = handle;
    },
    onPointerDown: ({ currentTarget, pointerId }) => {
      chosen.value = handle;
      currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove: ({ currentTarget, pointerId, clientX, clientY }) => {
      if (!currentTarget.hasPointerCapture(pointerId)) return;
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
        plane.current?.getScreenCTM()?.inverse(),
      );
      drag(handle, snapped([x, y]));
    },
    onPointerUp: fitView,
  });
  return (
    <svg viewBox={`${bounds.minX} ${-bounds.maxY} ${width} ${height}`} aria-label="The outline">
      <g ref={plane} transform="scale(1 -1)">
        <path d={sketchPath.value} />
        {loops.flatMap((corners, loop) =>
          corners.map(({ at: [x, y] }, corner) => {
            const [cx, cy] = middleOfSide(corners, corner);
            const isChosen = chosen.value.loop === loop && chosen.value.corner === corner;
            return (
              <g key={`${loop} ${corner}`} class={isChosen ? 'chosen' : undefined}>
                <circle cx={cx} cy={cy} r={0.8 * size} {...dragging({ loop, corner }, 'Side', bendSide)} />
                <rect
                  x={x - size}
                  y={y - size}
                  width={2 * size}
                  height={2 * size}
                  {...dragging({ loop, corner }, 'Corner', moveCorner)}
                />
              </g>
            );
          }),
        )}
      </g>
    </svg>
  );
}

/** The exact way, and the keyboard's, to do what dragging does. */
function CornerFields(): JSX.Element | null {
  const handle = chosen.value;
  const corner = sketch.value?.loops[handle.loop]?.[handle.corner];
  if (!corner) return null;
  const [x, y] = corner.at;
  const fields: [label: string, value: number, change: (value: number) => void][] = [
    ['Corner x', x, (value) => moveCorner(handle, [value, y])],
    ['Corner y', y, (value) => moveCorner(handle, [x, value])],
    [
      'Side’s turn (°)',
      Math.atan(corner.bulge) * DEGREES_PER_QUARTER_RADIAN,
      (value) => setBulge(handle, Math.tan(value / DEGREES_PER_QUARTER_RADIAN)),
    ],
  ];
  return (
    <div class="fields">
      {fields.map(([label, value, change]) => (
        <Labelled key={label} label={label}>
          {(wiring) => (
            <input
              {...wiring}
              type="number"
              step="any"
              value={Number(value.toPrecision(9))}
              onChange={({ currentTarget: { valueAsNumber } }) => {
                if (Number.isFinite(valueAsNumber)) change(valueAsNumber);
                fitView();
              }}
              onKeyDown={(event) => {
                // The dialog stands within the task's form, which Enter would start.
                if (event.key !== 'Enter') return;
                event.preventDefault();
                event.currentTarget.blur();
              }}
            />
          )}
        </Labelled>
      ))}
    </div>
  );
}

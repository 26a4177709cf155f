import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { percent } from '../format.js';
import { ARROWS } from '../keys.js';
import type { DrawingFile } from '../state/container.js';
import { openDrawing } from '../state/drawing.js';

/** The largest are offered. More would be too small to see, and slow to draw. */
const MOST_FACES = 2000;

/** The areas that a drawing's lines enclose, to tick as parts of the container. */
export function FacePicker({ drawing }: { drawing: DrawingFile }): JSX.Element | null {
  const { file, options, error } = drawing;
  const { faces = [], openLines } = drawing.faces ?? {};
  const [plane, viewBox, focused] = [
    useRef<SVGGElement>(null),
    useSignal<string | undefined>(undefined),
    useSignal(0),
  ];
  const isOffered = faces.length > (error || options.inside ? 0 : 1);
  useLayoutEffect(() => {
    if (!plane.current) return;
    const { x, y, width, height } = plane.current.getBBox();
    viewBox.value = `${x} ${-y - height} ${width} ${height}`;
    focused.value = 0;
  }, [drawing.faces, isOffered]);
  if (!isOffered) return null;
  const [picked, shown] = [options.inside ?? [], faces.slice(0, MOST_FACES)];
  const pick = (inside: typeof picked): void =>
    void openDrawing(file, { ...options, inside: inside.length > 0 ? inside : undefined });
  const whole = faces.reduce((sum, { area }) => sum + area, 0);
  return (
    <fieldset class="field">
      <legend>Faces</legend>
      <svg class="faces" viewBox={viewBox.value} aria-label="The drawing’s faces">
        <g ref={plane} transform="scale(1 -1)">
          {shown.map(({ path, inside, area }, k) => {
            const others = picked.filter((point) => String(point) !== String(inside));
            const isPicked = others.length < picked.length;
            const toggle = (): void => pick(isPicked ? others : [...picked, inside]);
            const onKeyDown = (event: KeyboardEvent): void => {
              if (Object.hasOwn(ARROWS, event.key)) {
                const [right, up] = ARROWS[event.key];
                const next = (k + right - up + shown.length) % shown.length;
                (plane.current?.children[next] as SVGElement | undefined)?.focus();
              } else if (event.key === ' ' || event.key === 'Enter') toggle();
              else return;
              event.preventDefault();
              event.stopPropagation();
            };
            return (
              // biome-ignore lint/a11y/useSemanticElements: an input cannot have a face's shape
              <path
                key={k}
                class="face"
                d={path}
                role="checkbox"
                tabindex={k === focused.value ? 0 : -1}
                aria-checked={isPicked}
                aria-label={`Face ${k + 1}, ${percent(area / whole)} of the area`}
                onFocus={() => {
                  focused.value = k;
                }}
                onClick={toggle}
                onKeyDown={onKeyDown}
              />
            );
          })}
          <path class="open-lines" d={openLines} />
        </g>
      </svg>
      <p class="hint">
        Click each face that is to be filled.{' '}
        <span class="for-mouse">
          The arrows go to the next, and <kbd>Space</kbd> picks it.
        </span>
        {faces.length > MOST_FACES && ` Only the ${MOST_FACES} largest are shown.`}
      </p>
      {picked.length > 0 && (
        <button type="button" onClick={() => pick([])}>
          Pick none
        </button>
      )}
    </fieldset>
  );
}

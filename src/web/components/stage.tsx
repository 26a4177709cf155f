import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { cameraOf, MAX_ZOOM } from '../draw/camera.js';
import { drawFigure } from '../draw/figure.js';
import { drawGap, drawScaleBar } from '../draw/rulers.js';
import { brief } from '../format.js';
import { listenForGestures, showWhole, ZOOM_STEP, zoomBy } from '../gestures.js';
import { figure, narrowestGap } from '../state/marks.js';
import { editing, selected, view } from '../state/stage.js';
import { palette } from '../state/theme.js';
import { IconButton } from './button.js';
import { Headline } from './headline.js';
import { Toolbar } from './toolbar.js';
import { type Painter, useCanvas } from './use-canvas.js';

const paint: Painter = (context, width, height) => {
  if (!figure.value) return;
  const { packing } = figure.value;
  const camera = cameraOf(packing.problem, width, height, view.value);
  drawFigure(context, camera, { ...figure.value, selected: selected.value }, palette.value);
  if (view.value.zoom === 1) return;
  if (narrowestGap.value) drawGap(context, camera, packing, narrowestGap.value, palette.value);
  drawScaleBar(context, camera, packing.problem.container, palette.value);
};

export function Stage(): JSX.Element {
  return (
    <section class="card stage" aria-label="Stage">
      <Headline />
      <Viewport />
      <Toolbar />
    </section>
  );
}

function Viewport(): JSX.Element {
  const canvas = useCanvas(paint, []);
  const { zoom } = view.value;
  useEffect(() => {
    const controller = new AbortController();
    if (canvas.current) listenForGestures(canvas.current, controller.signal);
    return () => controller.abort();
  }, [canvas]);
  return (
    <div class="viewport">
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: screen readers must pass its keys through */}
      <canvas
        ref={canvas}
        role="application"
        tabIndex={0}
        aria-label="The packing. N selects the next circle, arrow keys move it, A adds one, Delete removes it, P polishes, plus and minus zoom."
        class={editing.value || zoom > 1 ? 'grabs-touch' : undefined}
      />
      <div class="zoom">
        <IconButton
          icon="plus"
          label="Zoom in"
          whyNot={zoom >= MAX_ZOOM && 'The centres have no more digits to show.'}
          onClick={() => zoomBy(ZOOM_STEP)}
        />
        <IconButton
          icon="minus"
          label="Zoom out"
          whyNot={zoom === 1 && 'The whole container is in view.'}
          onClick={() => zoomBy(1 / ZOOM_STEP)}
        />
        <IconButton
          icon="whole"
          label="Show the whole packing"
          whyNot={zoom === 1 && 'The whole container is in view.'}
          onClick={showWhole}
        />
        {zoom > 1 && <output aria-label="Zoom">×{brief(zoom)}</output>}
      </div>
    </div>
  );
}

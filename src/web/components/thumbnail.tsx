import type { JSX } from 'preact';
import type { Packing } from '../../problem/packing.js';
import type { Result } from '../../result/result.js';
import { packingOfResult } from '../../result/stored.js';
import { cameraOf } from '../draw/camera.js';
import { drawFigure, type Figure } from '../draw/figure.js';
import { palette } from '../state/theme.js';
import { hasContacts } from '../wording.js';
import { useCanvas } from './use-canvas.js';

function figureOf(subject: Result | Packing): Figure {
  if ('problem' in subject) return { packing: subject };
  const { contacts, rattlers } = subject;
  return { packing: packingOfResult(subject), ...(hasContacts(subject) && { contacts, rattlers }) };
}

export function Thumbnail({ of }: { of: Result | Packing }): JSX.Element {
  const canvas = useCanvas(
    (context, width, height) => {
      const figure = figureOf(of);
      drawFigure(context, cameraOf(figure.packing.problem, width, height), figure, palette.value);
    },
    [of],
  );
  return <canvas ref={canvas} class="thumbnail" />;
}

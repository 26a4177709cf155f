import { Colors, DxfWriter, LWPolylineFlags, point2d, point3d, Units } from '@tarikjabiri/dxf';
import { plus } from '../curves/vectors.js';
import { boundsOf } from '../geometry/boundary.js';
import { nearestPoint, traceKeepOut } from '../geometry/keep-out.js';
import { drawOutline, type Pen } from '../geometry/outline.js';
import { parseContainer } from '../geometry/parse-container.js';
import type { Point } from '../numeric/point.js';
import { containerShift, parseSurroundings } from '../problem/surroundings.js';
import type { Result } from '../result/result.js';
import type { LengthUnit } from '../units/length.js';
import { inCuttingOrder } from './cutting-order.js';

const UNITS: Record<LengthUnit, Units> = {
  mm: Units.Millimeters,
  cm: Units.Centimeters,
  m: Units.Meters,
  in: Units.Inches,
  ft: Units.Feet,
};

/** A drawing for CAD and cutters, in the user's units: true circles, and the container on a layer of its own. */
export function drawDxf(result: Result): string {
  const { container: spelling, centers, radius, points, origin } = result;
  const container = parseContainer(spelling);
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const shift = containerShift({ container, origin });
  const { avoid = [], fixed = [] } = parseSurroundings(result, container.shape.unit);
  const drawing = new DxfWriter();
  drawing.setUnits(container.shape.unit ? UNITS[container.shape.unit] : Units.Unitless);
  // Without it, Inkscape takes any drawing to be in inches.
  const isImperial = container.shape.unit === 'in' || container.shape.unit === 'ft';
  drawing.setVariable('$MEASUREMENT', { 70: isImperial ? 0 : 1 });
  drawing.setVariable('$EXTMIN', { 10: minX + shift[0], 20: minY + shift[1], 30: 0 });
  drawing.setVariable('$EXTMAX', { 10: maxX + shift[0], 20: maxY + shift[1], 30: 0 });
  const boundary = { layerName: drawing.addLayer('CONTAINER', Colors.Blue).name };
  const placed = { layerName: drawing.addLayer(points ? 'POINTS' : 'CIRCLES', Colors.Red).name };
  const penFor = (layer: { layerName: string }, by: Point): Pen<unknown> => {
    const closed = { ...layer, flags: LWPolylineFlags.Closed };
    const place = (point: Point): Point => plus(point, by);
    return {
      circle: (center, size) => drawing.addCircle(point3d(...place(center)), size, layer),
      polygon: (corners) =>
        drawing.addLWPolyline(
          corners.map((corner) => ({ point: point2d(...place(corner)) })),
          closed,
        ),
      loop: (pieces) =>
        drawing.addLWPolyline(
          pieces.map(({ from, arc }) => ({
            point: point2d(...place(from)),
            bulge: Math.tan((arc?.sweep ?? 0) / 4),
          })),
          closed,
        ),
    };
  };
  drawOutline(container, penFor(boundary, shift));
  if (avoid.length > 0) {
    const layer = { layerName: drawing.addLayer('KEEPOUTS', Colors.Magenta).name };
    for (const keepOut of avoid) {
      if (keepOut.area) {
        drawOutline(keepOut.area, penFor(layer, nearestPoint(keepOut.shift)));
        continue;
      }
      const traced = traceKeepOut(keepOut);
      for (const [x, y] of traced.points) drawing.addPoint(x, y, 0, layer);
      for (const edges of traced.paths) {
        const corners = [...edges, { from: edges[edges.length - 1].to, bulge: 0 }];
        drawing.addLWPolyline(
          corners.map(({ from, bulge }) => ({ point: point2d(...from), bulge })),
          layer,
        );
      }
    }
  }
  if (fixed.length > 0) {
    const layer = { layerName: drawing.addLayer('FIXED', Colors.Green).name };
    for (const [x, y, size] of fixed) {
      if (size > 0) drawing.addCircle(point3d(x, y), size, layer);
      else drawing.addPoint(x, y, 0, layer);
    }
  }
  if (points) for (const [x, y] of inCuttingOrder(points)) drawing.addPoint(x, y, 0, placed);
  else for (const [x, y] of inCuttingOrder(centers)) drawing.addCircle(point3d(x, y), radius, placed);
  return `${drawing.stringify()}\n`;
}

import { Colors, DxfWriter, LWPolylineFlags, point2d, point3d, Units } from '@tarikjabiri/dxf';
import { boundsOf } from '../geometry/boundary.js';
import { drawOutline } from '../geometry/outline.js';
import { parseContainer } from '../geometry/parse-container.js';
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
export function drawDxf({ container: spelling, centers, radius, points }: Result): string {
  const container = parseContainer(spelling);
  const { minX, minY, maxX, maxY } = boundsOf(container);
  const drawing = new DxfWriter();
  drawing.setUnits(container.shape.unit ? UNITS[container.shape.unit] : Units.Unitless);
  // Without it, Inkscape takes any drawing to be in inches.
  const isImperial = container.shape.unit === 'in' || container.shape.unit === 'ft';
  drawing.setVariable('$MEASUREMENT', { 70: isImperial ? 0 : 1 });
  drawing.setVariable('$EXTMIN', { 10: minX, 20: minY, 30: 0 });
  drawing.setVariable('$EXTMAX', { 10: maxX, 20: maxY, 30: 0 });
  const boundary = { layerName: drawing.addLayer('CONTAINER', Colors.Blue).name };
  const placed = { layerName: drawing.addLayer(points ? 'POINTS' : 'CIRCLES', Colors.Red).name };
  const closed = { ...boundary, flags: LWPolylineFlags.Closed };
  drawOutline<unknown>(container, {
    circle: ([x, y], size) => drawing.addCircle(point3d(x, y), size, boundary),
    polygon: (corners) =>
      drawing.addLWPolyline(
        corners.map(([x, y]) => ({ point: point2d(x, y) })),
        closed,
      ),
    loop: (pieces) =>
      drawing.addLWPolyline(
        pieces.map(({ from, arc }) => ({ point: point2d(...from), bulge: Math.tan((arc?.sweep ?? 0) / 4) })),
        closed,
      ),
  });
  if (points) for (const [x, y] of inCuttingOrder(points)) drawing.addPoint(x, y, 0, placed);
  else for (const [x, y] of inCuttingOrder(centers)) drawing.addCircle(point3d(x, y), radius, placed);
  return `${drawing.stringify()}\n`;
}

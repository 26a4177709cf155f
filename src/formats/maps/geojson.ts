import type { Result } from '../../result/result.js';
import { mapLayoutOf } from './degrees.js';

/** RFC 7946, with a feature on each line: the container, then each point or centre. */
export function toGeoJson(result: Result): string {
  const { outline, positions, radius, facts } = mapLayoutOf(result, 'geojson');
  const feature = (properties: object, type: string, coordinates: unknown): string =>
    JSON.stringify({ type: 'Feature', properties, geometry: { type, coordinates } });
  const whole = { name: 'container', ...facts };
  const features = [
    outline.length > 1 ? feature(whole, 'MultiPolygon', outline) : feature(whole, 'Polygon', outline[0]),
    ...positions.map((position, k) => feature({ name: String(k + 1), radius }, 'Point', position)),
  ];
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}

import type { Point } from '../../numeric/point.js';
import type { Result } from '../../result/result.js';
import { mapLayoutOf } from './degrees.js';
import type { MapPolygon } from './polygons.js';

/** A rim takes 2 kB, so with more circles the file would be too heavy for a globe to show. */
const MOST_RIMS = 10_000;

const tag = (name: string, ...contents: string[]): string => `<${name}>${contents.join('')}</${name}>`;
const escaped = (text: string): string => text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** KML's colours are opacity, blue, green and red. */
const lineStyle = (id: string, color: string): string =>
  `<Style id="${id}">${tag('LineStyle', tag('color', color), tag('width', '2'))}${tag('PolyStyle', tag('fill', '0'))}</Style>`;

/** Folders for the container, the points or centres, and the rims of circles. */
export function toKml(result: Result): string {
  const { outline, positions, radius, facts, discAt } = mapLayoutOf(result, 'kml');
  const hasRims = radius !== undefined && positions.length <= MOST_RIMS;
  const marks = positions.map((position, k) =>
    placemark(k + 1, 'mark', radius === undefined ? {} : { radius }, tag('Point', coordinates([position]))),
  );
  const rims = hasRims ? positions.map((_, k) => placemark(k + 1, 'rim', { radius }, area(discAt(k)))) : [];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2">',
    '<Document>',
    lineStyle('wall', 'ff00ffff'),
    lineStyle('rim', 'ff0000ff'),
    `<Style id="mark">${tag('IconStyle', tag('scale', '0.5'))}${tag('LabelStyle', tag('scale', '0'))}</Style>`,
    ...folder('container', [placemark('container', 'wall', facts, area(outline))]),
    ...folder(radius === undefined ? 'points' : 'centres', marks),
    ...folder('circles', rims),
    '</Document>',
    '</kml>\n',
  ].join('\n');
}

function folder(name: string, placemarks: string[]): string[] {
  return placemarks.length > 0 ? [`<Folder>${tag('name', name)}`, ...placemarks, '</Folder>'] : [];
}

function placemark(name: string | number, style: string, facts: object, geometry: string): string {
  const data = Object.entries(facts).map(
    ([key, value]) => `<Data name="${key}">${tag('value', escaped(String(value)))}</Data>`,
  );
  const extended = data.length > 0 ? tag('ExtendedData', ...data) : '';
  return tag('Placemark', tag('name', String(name)), tag('styleUrl', `#${style}`), extended, geometry);
}

function area(polygons: MapPolygon[]): string {
  const boundary = (ring: Point[], k: number): string =>
    tag(k === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs', tag('LinearRing', coordinates(ring)));
  const parts = polygons.map((rings) => tag('Polygon', tag('tessellate', '1'), rings.map(boundary).join('')));
  return parts.length > 1 ? tag('MultiGeometry', parts.join('')) : parts[0];
}

function coordinates(positions: Point[]): string {
  return tag('coordinates', positions.join(' '));
}

import { type Folder, kmlWithFolders, type Root } from '@tmcw/togeojson';
import { InputError, quote } from '../../errors.js';
import type { Coordinates, Sketch } from '../sketch.js';
import { elementsUnder, parseXml } from '../svg/xml.js';
import { drawGeoJson } from './read-geojson.js';

/** Folders and placemarks are layers, by their names. */
export function readKml(text: string, sketch: Sketch): Coordinates {
  const root = parseXml(text);
  for (const element of elementsUnder(root)) {
    if (element.localName === 'NetworkLink') sketch.leaveOut('external reference');
    if (element.localName !== 'coordinates') continue;
    // The library skips a position that it cannot read, which would lose a corner in silence.
    const positions = (element.textContent ?? '')
      .trim()
      .split(',')
      .map((part) => part.trim())
      .join()
      .split(/\s+/);
    const damaged = positions.find((position) => position && !isPosition(position));
    if (damaged) {
      throw new InputError(
        `line ${element.lineNumber}: ${quote(damaged)} is not a position; write it as longitude,latitude`,
      );
    }
    element.textContent = positions.join(' ');
  }
  const draw = ({ children }: Root | Folder, folders: readonly string[]): void => {
    for (const child of children) {
      if (child.type === 'folder')
        draw(child, child.meta.name ? [...folders, String(child.meta.name)] : folders);
      else if (!child.properties?.['@geometry-type']) drawGeoJson(child, sketch, folders);
      else if (child.properties['@geometry-type'] === 'groundoverlay') sketch.leaveOut('image');
    }
  };
  if (root.ownerDocument) draw(kmlWithFolders(root.ownerDocument), []);
  return { map: {} };
}

function isPosition(text: string): boolean {
  const parts = text.split(',');
  return [2, 3].includes(parts.length) && parts.every((part) => part !== '' && Number.isFinite(Number(part)));
}

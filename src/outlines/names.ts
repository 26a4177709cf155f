const OUTLINE_NAME = /\.(dxf|svg|geojson|json|csv|kml|kmz|zip)$/i;

export const OUTLINE_ENDINGS = '.dxf, .svg, .geojson, .kml, .kmz, .zip or .csv';

export type OutlineFormat = 'dxf' | 'svg' | 'geojson' | 'csv' | 'kml' | 'zip';

const SAME_AS: Readonly<Record<string, OutlineFormat>> = { json: 'geojson', kmz: 'zip' };

export function formatOfName(name: string): OutlineFormat | undefined {
  const ending = OUTLINE_NAME.exec(name)?.[1].toLowerCase();
  return SAME_AS[ending ?? ''] ?? ending;
}

/** Whether a container is given as the name of an outline file. */
export function isOutlineName(name: string): boolean {
  return OUTLINE_NAME.test(name);
}

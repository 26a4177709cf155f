declare module 'shpjs' {
  /** GeoJSON geometries, in the file's own coordinates. */
  export function parseShp(shapes: Uint8Array): unknown[];
  export function parseDbf(table: Uint8Array, codePage?: Uint8Array): Record<string, unknown>[];
}

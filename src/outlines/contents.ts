import { InputError } from '../errors.js';
import { decodeText, type FileContents, MAX_FILE_BYTES, tooLarge } from '../formats/text.js';
import { BINARY_MARK, decodeDxf } from './dxf/bytes.js';
import type { OutlineFormat } from './names.js';

const TITLES: Record<OutlineFormat, string> = {
  dxf: 'DXF',
  svg: 'SVG',
  geojson: 'GeoJSON',
  csv: 'CSV',
  kml: 'KML',
  zip: 'ZIP',
};

const ARCHIVE = /^PK\p{Cc}{2}/u;

/** How files start that people take for outlines. */
const FOREIGN: readonly (readonly [start: RegExp, kind: string])[] = [
  [/^AutoCAD Binary DXF/, 'a binary DXF'],
  [/^AC10\d\d\0/, 'a DWG drawing'],
  [/^%PDF-/, 'a PDF'],
  [/^%!PS/, 'PostScript'],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture in pixels'],
  [ARCHIVE, 'a ZIP archive or a workbook'],
  [/^\p{Cc}\x8b/u, 'compressed'],
];

/** The text of a file, once it is seen to be of the format that its name gives. */
export function textOfFormat(given: FileContents, format: OutlineFormat): string {
  const contents = format === 'dxf' && typeof given !== 'string' ? decodeDxf(bytesWithinLimit(given)) : given;
  const title = TITLES[format];
  const head = headOf(contents);
  const foreign = FOREIGN.find(([start]) => start.test(head))?.[1] ?? (isBinary(head) && 'not text');
  if (foreign) throw new InputError(`the file is ${foreign}; export the outline as plain-text ${title}`);
  const text = decodeText(contents);
  const start = text.trimStart().slice(0, 1000);
  if (start === '') throw new InputError('the file is empty; check that it is the right file');
  if (/^<(?:!doctype\s+)?html/i.test(start)) {
    throw new InputError(`the file is a web page, not ${title}; download the raw file instead`);
  }
  const found = formatOfText(start);
  const isLateKml = format === 'kml' && found === 'svg' && !start.includes('<svg');
  if (found && found !== format && !isLateKml) {
    throw new InputError(`the file looks like ${TITLES[found]}, not ${title}; end its name with .${found}`);
  }
  if (!found && format !== 'csv')
    throw new InputError(`the file is not ${title}; check that it is the right file`);
  return text;
}

export function bytesOfArchive(contents: FileContents): Uint8Array {
  if (typeof contents !== 'string' && ARCHIVE.test(headOf(contents))) return bytesWithinLimit(contents);
  throw new InputError(
    'the file is not a ZIP archive; check that it is the right file, and read it as bytes',
  );
}

/** For a file with no name. What is no other format is tried as a table. */
export function formatOfContents(contents: FileContents): OutlineFormat {
  const head = headOf(contents);
  if (ARCHIVE.test(head)) return 'zip';
  if (head.startsWith(BINARY_MARK)) return 'dxf';
  return formatOfText(decodeText(contents).trimStart().slice(0, 1000)) ?? 'csv';
}

function bytesWithinLimit(contents: Uint8Array | ArrayBuffer): Uint8Array {
  if (contents.byteLength > MAX_FILE_BYTES) throw tooLarge('the file');
  return contents instanceof ArrayBuffer
    ? new Uint8Array(contents)
    : new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
}

function headOf(contents: FileContents): string {
  if (typeof contents === 'string') return contents.slice(0, 256);
  const bytes = contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
  return bytes instanceof Uint8Array ? String.fromCharCode(...bytes.subarray(0, 256)) : '';
}

/** UTF-16 has zero bytes too, but never three in a row. */
const isBinary = (head: string): boolean => head.includes('\0\0\0');

function formatOfText(start: string): OutlineFormat | undefined {
  if (/^(?:999[ \t]*\n|0+[ \t]*\n\s*SECTION)/i.test(start)) return 'dxf';
  if (start.startsWith('<')) return /<(?:\w+:)?kml\b/.test(start) ? 'kml' : 'svg';
  return start.startsWith('{') ? 'geojson' : undefined;
}

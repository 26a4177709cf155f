import { InputError } from '../../errors.js';

export const BINARY_MARK = 'AutoCAD Binary DXF\r\n\x1a\0';

type Encoding = 'byte' | 'short' | 'long' | 'huge' | 'real' | 'chunk';

/** How a binary DXF stores the values of each range of codes. The others are text that ends with a zero. */
const RANGES: readonly (readonly [first: number, last: number, encoding: Encoding])[] = [
  [10, 59, 'real'],
  [60, 79, 'short'],
  [90, 99, 'long'],
  [110, 149, 'real'],
  [160, 169, 'huge'],
  [170, 179, 'short'],
  [210, 239, 'real'],
  [270, 289, 'short'],
  [290, 299, 'byte'],
  [310, 319, 'chunk'],
  [370, 389, 'short'],
  [400, 409, 'short'],
  [420, 429, 'long'],
  [440, 459, 'long'],
  [460, 469, 'real'],
  [1004, 1004, 'chunk'],
  [1010, 1059, 'real'],
  [1060, 1070, 'short'],
  [1071, 1071, 'long'],
];

const CODE_PAGES: Readonly<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};
/** The header names the code page among its first variables. */
const HEADER_BYTES = 4000;

/** The text of a DXF that is binary, or in a code page that it names. Any other is given back as it is. */
export function decodeDxf(bytes: Uint8Array): Uint8Array | string {
  const head = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  const page = /\$DWGCODEPAGE[^A-Za-z]{1,20}(?:ANSI_|DOS)(\d+)/i.exec(head)?.[1];
  const isBinary = head.startsWith(BINARY_MARK);
  if (!isBinary && !page) return bytes;
  const unicode = new TextDecoder('utf-8', { fatal: true });
  const legacy = decoderOf(page ?? '1252');
  // Since 2007 the text is UTF-8, whatever page the header names.
  const decode = (text: Uint8Array): string => {
    try {
      return unicode.decode(text);
    } catch {
      return legacy.decode(text);
    }
  };
  return isBinary ? textOfBinary(bytes, decode) : decode(bytes);
}

function decoderOf(page: string): TextDecoder {
  try {
    return new TextDecoder(CODE_PAGES[page] ?? (page === '866' ? page : `windows-${page}`));
  } catch {
    // A wrong page can only garble a name.
    return new TextDecoder('windows-1252');
  }
}

function textOfBinary(bytes: Uint8Array, decode: (text: Uint8Array) => string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = BINARY_MARK.length;
  const skip = (count: number): number => {
    if (count < 0 || at + count > bytes.length) {
      throw new InputError('the binary DXF is cut short or damaged; copy or export all of it again');
    }
    at += count;
    return at - count;
  };
  const readers: Record<Encoding, () => number | bigint> = {
    byte: () => view.getUint8(skip(1)),
    short: () => view.getInt16(skip(2), true),
    long: () => view.getInt32(skip(4), true),
    huge: () => view.getBigInt64(skip(8), true),
    real: () => view.getFloat64(skip(8), true),
    chunk: () => skip(view.getUint8(skip(1))),
  };
  const text = (): string => {
    const start = skip(bytes.indexOf(0, at) + 1 - at || -1);
    return decode(bytes.subarray(start, at - 1)).replace(/[\r\n]/g, ' ');
  };
  // Up to R12 a code is one byte, or 255 and then two.
  const hasShortCodes = bytes[at + 1] !== 0;
  const lines: string[] = [];
  while (at < bytes.length && lines.at(-1) !== '0\nEOF') {
    const first = hasShortCodes ? readers.byte() : 255;
    const code = Number(first === 255 ? readers.short() : first);
    const encoding = RANGES.find(([least, most]) => code >= least && code <= most)?.[2];
    lines.push(`${code}\n${encoding ? readers[encoding]() : text()}`);
  }
  return lines.join('\n');
}

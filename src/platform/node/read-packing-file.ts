import { naming } from '../../errors.js';
import { type FileOptions, type PackingFile, readPacking } from '../../formats/read.js';
import { readInputFile } from './files.js';

/** Reads a packing from a file, or from standard input for `-`. */
export function readPackingFile(path: string, options: Omit<FileOptions, 'name'> = {}): Promise<PackingFile> {
  return withFile(path, (bytes) => readPacking(bytes, { ...options, name: path }));
}

/** Hands a file's bytes to `read`, and puts the file's name before any complaint about them. */
export async function withFile<Value>(
  path: string,
  read: (bytes: Uint8Array) => Value | Promise<Value>,
): Promise<Value> {
  const bytes = await readInputFile(path);
  return naming(JSON.stringify(path), () => read(bytes));
}

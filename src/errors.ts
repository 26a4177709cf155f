/** The base of every error that discpack throws on purpose. Its message is one line: the cause, then the fix. */
export class DiscpackError extends Error {
  override name = 'DiscpackError';
}

/** An option, container or file is not usable as given. */
export class InputError extends DiscpackError {
  override name = 'InputError';
}

/** An adapter, worker, queue or disk failed. */
export class BackendError extends DiscpackError {
  override name = 'BackendError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const QUOTE_LIMIT = 60;

/** A user's value, made safe and short enough for a one-line message. */
export function quote(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > QUOTE_LIMIT ? `${text.slice(0, QUOTE_LIMIT)}…` : text);
}

export function shown(value: unknown): string {
  return typeof value === 'number' ? String(value) : quote(value);
}

export function checkWhole(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${shown(value)}`);
}

/** What `read` gives. A complaint about its input gets the name of the `source` before it. */
export async function naming<Value>(source: string, read: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${source}: ${error.message}`, { cause: error })
      : error;
  }
}

import { InputError } from '@sweepcover/graph-metric';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function damaged(what: string): InputError {
  return new InputError(`${what} is damaged or cut short; export it again`);
}

/** Runs a parser of bytes, for which reading past their end means that the file is damaged. */
export function withinBytes<T>(what: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof RangeError ? damaged(what) : error;
  }
}

import { InputError } from '@sweepcover/graph-metric';
import { type UnzipFileFilter, type Unzipped, unzipSync } from 'fflate';
import { checkLimit } from './limits.js';

/** A zip file, whose members are unpacked one at a time and never beyond the sizes that it declares. */
export interface Archive {
  readonly names: readonly string[];
  read(name: string): Uint8Array | undefined;
}

const MOST_MEMBERS = 65_535;

function unzip(bytes: Uint8Array, filter: UnzipFileFilter): Unzipped {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('the zip file is damaged or cut short; save it again');
  }
}

export function openArchive(bytes: Uint8Array): Archive {
  const names: string[] = [];
  let total = 0;
  unzip(bytes, ({ name, originalSize }) => {
    total += originalSize;
    checkLimit('bytes when unzipped', total);
    if (names.push(name) > MOST_MEMBERS) throw new RangeError('too many members');
    return false;
  });
  return { names, read: (wanted) => Object.values(unzip(bytes, ({ name }) => name === wanted))[0] };
}

import type { SavedInput } from '@sweepcover/formats';
import type { Frame } from '@sweepcover/viewer/scene';

export type ReadChoices = Omit<SavedInput, 'network' | 'avoid' | 'within'>;

/** A file of points and how to read it. */
export interface Source {
  /** Tells sources apart once they have been posted to the worker. */
  readonly key: number;
  readonly file: File;
  readonly roads: readonly File[];
  readonly choices: ReadChoices;
  /** For edited points: the frame of the map on which they were edited. */
  readonly frame?: Frame;
}

let lastKey = 0;

export function sourceOf(parts: Pick<Source, 'file'> & Partial<Source>): Source {
  return { roads: [], choices: {}, ...parts, key: ++lastKey };
}

export const stemOf = (file: File): string => file.name.replace(/\.[^.]*$/, '');

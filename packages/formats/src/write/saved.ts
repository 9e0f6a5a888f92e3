import type { Plan } from '@sweepcover/bsc';
import type { ReadAs } from '../places.js';
import type { ReadOptions } from '../read/options.js';

/** How the file of points was read, so that it can be read in the same way again. */
export interface SavedInput
  extends Omit<ReadOptions, 'network' | 'avoid' | 'within' | 'signal' | 'timeLimit'> {
  /** The files of the roads, as they were named. */
  readonly network?: readonly string[];
  /** The files of the zones, as they were named. What they held is in `zones`. */
  readonly avoid?: readonly string[];
  readonly within?: readonly string[];
}

/** A patrol plan as a file holds it. */
export interface SavedPlan extends Plan {
  readonly input?: SavedInput;
  /** Absent from a plan of the first edition of reading. */
  readonly readAs?: ReadAs;
}

/** A multi-orienteering result as a file holds it: its stops are ids. */
export interface SavedPaths extends Omit<SavedPlan, 'format' | 'settings' | 'routes'> {
  readonly format: 'sweepcover-paths';
  readonly settings: { readonly paths: number; readonly budget: number };
  readonly paths: readonly { readonly stops: readonly string[]; readonly length: number }[];
}

export type SavedResult = SavedPlan | SavedPaths;

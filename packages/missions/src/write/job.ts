import type { Plan } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import type { Flight } from '../flight.js';

/** What a writer of missions gets. */
export interface Job {
  readonly plan: Plan;
  readonly places: Places;
  readonly flights: readonly Flight[];
  /** Metres above the place of take-off. 0 for what stays on the ground. */
  readonly altitude: number;
}

export interface Written {
  /** A file for each flight. */
  readonly contents: readonly (string | Uint8Array)[];
  readonly warnings: readonly string[];
}

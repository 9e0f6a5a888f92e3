import { shareClass } from '@sweepcover/graph-metric/internal';
import type { FleetSize } from './options.js';
import type { SensorGroup } from './plan.js';

export interface Shortfall {
  /** The ids of the points that were left uncovered. */
  readonly points: readonly string[];
  /** True if no schedule can do it; false if none was found. */
  readonly proven: boolean;
  /** A fleet that was found to do it, if any was. */
  readonly fleet?: readonly SensorGroup[];
  /** From `sizeFleet`, if points are out of range: its answer for all the rest. */
  readonly withinRange?: FleetSize;
}

/** The required points, or the share asked for, could not be covered. The message is one line. */
export class InfeasibleError extends Error {
  override readonly name: string = 'InfeasibleError';
  readonly shortfall: Shortfall;

  constructor(message: string, shortfall: Shortfall) {
    super(message);
    this.shortfall = shortfall;
  }
}
shareClass(InfeasibleError, 'InfeasibleError');

import type { Zone } from '@sweepcover/site';
import type { InputFile } from '../read/options.js';
import type { RallyPoint } from './facts.js';

/** A length is a number, in metres or the file's own unit, or text such as `20m`. */
export interface SiteOptions {
  /** Maps whose polygons are to be kept out of. A QGroundControl fence says for itself which side is closed. */
  readonly avoid?: readonly InputFile[];
  /** Maps whose polygons, taken together, are to be kept inside. Several maps leave only what they share. */
  readonly within?: readonly InputFile[];
  /** More zones, in the coordinates of the places' layout: drawn ones, or those of a saved plan. */
  readonly zones?: readonly Zone[];
  /** They are only carried along, into the missions. */
  readonly rallyPoints?: readonly RallyPoint[];
  /** How far to keep from the edge of every zone. On a floor map it is the robot's radius. */
  readonly clearance?: number | string;
  /** Turns the file's areas and lines into points this far apart. */
  readonly spacing?: number | string;
}

import type { Corner, Figure, Floor, Polygon, Zone } from '@sweepcover/site';

/** A place for an aircraft to retreat to, from a QGroundControl plan. */
export type RallyPoint = readonly [longitude: number, latitude: number, height: number];

/** An area or a line of the file, which was turned into points. */
export interface SpacedShape extends Figure {
  readonly id: string;
  readonly name?: string;
  /** The indices of its points. */
  readonly points: readonly number[];
  /** How many more of its points are walled off, and so left out. */
  readonly walledOff: number;
}

/** A point that no sensor can get to. It is not among the places. */
export interface LeftOut {
  readonly id: string;
  readonly name?: string;
  readonly position: Corner;
  /** Words that name the zone, and follow "it is": `in the zone "Mast"`. */
  readonly reason: string;
}

/** A site as it was given, in the layout's coordinates. It is plain data. */
export interface SiteFacts {
  readonly zones: readonly Zone[];
  /** For a fence: each zone's polygons, joined and untangled. Absent on a plane, and for far too many corners. */
  readonly outlines?: readonly (readonly Polygon[])[];
  readonly rallyPoints: readonly RallyPoint[];
  readonly clearance: number;
  readonly floor?: Floor;
  /** Present if the file was read with a spacing. */
  readonly spacing?: number;
  readonly shapes: readonly SpacedShape[];
  readonly leftOut: readonly LeftOut[];
}

import type { PointData } from '@sweepcover/bsc';
import type { Metric } from '@sweepcover/graph-metric';
import type { SiteFacts } from './site/facts.js';

/** Where the points are, for pictures and exports. */
export interface Layout {
  /** If true, x is the longitude and y the latitude, in degrees. */
  readonly geographic: boolean;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/**
 * What a distance of 1 means. For `seconds` the costs are travel times, and the speed is 1.
 * `own` is whatever unit the file uses.
 */
export type DistanceUnit = 'metres' | 'seconds' | 'own';

/** The roads of a network: vertex v of the graph metric lies at x[v], y[v], in the layout's coordinates. */
export interface RoadVertices {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Pairs of vertices, one pair for each stretch of road, for drawing. */
  readonly segments: Int32Array;
  /** For each stretch, 1 if it may be travelled only from its first vertex to its second. */
  readonly oneWay?: Uint8Array;
}

/** What reading made of the files, beyond taking their values as they stand. A saved plan records it. */
export interface ReadAs {
  /** The rules of reading. The first converted no coordinates, left out no row or way, and knew fewer headers. */
  readonly edition: number;
  /** The coordinate system that the points were converted from. */
  readonly crs?: string;
  readonly networkCrs?: string;
  /** The ids of the rows that were left out, as they have no position. */
  readonly rowsLeftOut?: readonly string[];
  /** The points that are in a zone or a wall, or walled off. A reason follows "it is". */
  readonly pointsLeftOut?: readonly { readonly id: string; readonly reason: string }[];
  /** How many lines of the network were left out, by reason. */
  readonly waysLeftOut?: Readonly<Record<string, number>>;
  /** The unit that the lengths were converted from, where it was stated apart from them. */
  readonly lengthUnit?: string;
}

/**
 * A file of places, read. It can be passed to `bsc` as its `PointData`; times are in seconds where the file
 * gives a unit. All but `metric` is plain data.
 */
export interface Places extends PointData {
  readonly metric: Metric;
  readonly ids: readonly string[];
  /** What to call each point, where the file has names as well as ids. */
  readonly names?: readonly string[];
  /** Absent for a matrix that comes with no coordinates. */
  readonly layout?: Layout;
  /** Among zones or on a floor map these are the corners that ways turn at, with no segments to draw. */
  readonly roads?: RoadVertices;
  /** Present if there are zones, areas, lines or a floor map. */
  readonly site?: SiteFacts;
  readonly unit: DistanceUnit;
  /** The kind of file, in words for a summary: "CSV", "GeoJSON", "OSRM table". */
  readonly format: string;
  /** The columns or properties that were used, by role: `{ id: 'iata', lat: 'latitude' }`. */
  readonly columns: Readonly<Record<string, string>>;
  /** Where the ids are row numbers: the columns that hold whole numbers too, and could be taken for them. */
  readonly numberColumns?: Readonly<Record<string, readonly string[]>>;
  readonly readAs?: ReadAs;
  /** What the user should know, one line each. */
  readonly warnings: readonly string[];
}

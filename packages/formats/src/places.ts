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
  /** What the user should know, one line each. */
  readonly warnings: readonly string[];
}

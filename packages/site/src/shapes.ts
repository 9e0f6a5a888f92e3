/** x and y, or longitude and latitude in degrees. */
export type Corner = readonly [x: number, y: number];

/**
 * An outer ring, then its holes. A ring may wind either way, repeat corners and cross itself: it holds all that it
 * goes round. On the globe an edge is straight in longitude and latitude, and runs the short way round.
 */
export type Polygon = readonly (readonly Corner[])[];

export interface Circle {
  readonly centre: Corner;
  /** In metres on the globe. */
  readonly radius: number;
}

/** The union of some polygons, or a circle. Sensors stay inside every inclusion zone, and outside all others. */
export interface Zone {
  /** What messages call it. */
  readonly name: string;
  readonly inclusion: boolean;
  /** Empty for a circle. */
  readonly polygons: readonly Polygon[];
  readonly circle?: Circle;
}

/** An occupancy grid on a plane. Only its free cells can be travelled. */
export interface Floor {
  readonly width: number;
  readonly height: number;
  /** The side of a cell. */
  readonly resolution: number;
  /** The lower left corner of the grid, and the radians by which the grid is turned anticlockwise about it. */
  readonly origin: readonly [x: number, y: number, yaw: number];
  /** Row by row from the top, as in an image: 0 is free, 1 occupied and 2 unknown. */
  readonly cells: Uint8Array;
}

/** Areas and lines to be covered. */
export interface Figure {
  readonly polygons: readonly Polygon[];
  readonly lines: readonly (readonly Corner[])[];
}

/** Where sensors may travel. */
export interface Terrain {
  /** If true, corners are longitude and latitude, and lengths are metres. Default false. */
  readonly geographic?: boolean;
  readonly zones?: readonly Zone[];
  readonly floor?: Floor;
  /** How far to keep from every edge of a zone, and from every cell that is not free. Default 0. */
  readonly clearance?: number;
}

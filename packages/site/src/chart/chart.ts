import { InputError } from '@sweepcover/graph-metric';
import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import type { Corner } from '../shapes.js';
import type { Disc } from './disc.js';
import { dot, toCorner, toVector, type Vector } from './globe.js';

/** A place on a chart, in steps of its grid. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** From the middle of a chart to its rim there are at most this many steps. */
const STEPS = 2 ** 31;
const LARGEST_METRES = 8_000_000;
const LEAST_COSINE = 0.1;
const FINEST_METRES = 1e-6;

export const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

/**
 * A disc of the plane or of the globe, laid on a fine grid. The globe is seen from its centre (the gnomonic
 * projection), so that great circles are straight, and neither a pole nor the 180th meridian is special. No
 * distance is longer than the chart shows it.
 */
export class Chart {
  /** The length of a step of the grid. It is a power of two, so that round numbers stay exact. */
  readonly unit: number;
  /** The steps from the middle to the rim. */
  readonly reach: number;
  /** Radians to a step at the middle: 0 on a plane. */
  readonly curvature: number;
  private readonly centre: Corner;
  private readonly axes: readonly [east: Vector, north: Vector, up: Vector];

  constructor(
    { centre, radius }: Disc,
    readonly geographic: boolean,
  ) {
    if (geographic && radius > LARGEST_METRES) {
      throw new InputError(
        'the site is past the limit of 8,000 km from its middle; split it, and check that no point is astray',
      );
    }
    const [x, y] = centre;
    const extent = geographic ? EARTH_RADIUS * Math.tan(radius / EARTH_RADIUS) : radius;
    const finest = geographic ? FINEST_METRES : Math.max(Math.abs(x), Math.abs(y), 1e-80) * 2 ** -48;
    this.unit = 2 ** Math.ceil(Math.log2(Math.max(extent / STEPS, finest)));
    this.reach = Math.ceil(extent / this.unit);
    this.curvature = geographic ? this.unit / EARTH_RADIUS : 0;
    this.centre = geographic
      ? centre
      : [this.unit * Math.round(x / this.unit), this.unit * Math.round(y / this.unit)];
    this.axes = [toVector([x + 90, 0]), toVector([x, y + 90]), toVector(centre)];
  }

  /** Whether a place is on the near side of the globe. Only those can be charted. */
  shows(corner: Corner): boolean {
    return !this.geographic || dot(toVector(corner), this.axes[2]) > LEAST_COSINE;
  }

  point(corner: Corner): Point {
    const { centre, unit, axes } = this;
    if (!this.geographic) return { x: (corner[0] - centre[0]) / unit, y: (corner[1] - centre[1]) / unit };
    const vector = toVector(corner);
    const depth = dot(vector, axes[2]) * this.curvature;
    return { x: dot(vector, axes[0]) / depth, y: dot(vector, axes[1]) / depth };
  }

  corner({ x, y }: Point): Corner {
    const { centre, unit, curvature } = this;
    if (!this.geographic) return [centre[0] + x * unit, centre[1] + y * unit];
    const [east, north, up] = this.axes;
    return toCorner(up.map((value, axis) => value + curvature * (x * east[axis] + y * north[axis])));
  }

  /** The true direction from one point to another, in radians anticlockwise. It holds at the first point only. */
  heading(from: Point, to: Point): number {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const [across, up] = this.bearings(from);
    return Math.atan2(dx * up[0] + dy * up[1], dx * across[0] + dy * across[1]);
  }

  /**
   * The grid point at a heading from another. It is `length` away, or with a `stretch`, that many times as far
   * as seen on the plane that touches the globe there.
   */
  step(from: Point, heading: number, length: number, stretch = 1): Point {
    const { curvature, unit } = this;
    const steps = stretch * (curvature > 0 ? Math.tan(length / EARTH_RADIUS) / curvature : length / unit);
    const far = steps * Math.hypot(curvature * from.x, curvature * from.y, 1);
    const [across, up] = this.bearings(from);
    const [a, b] = [far * Math.cos(heading), far * Math.sin(heading)];
    const depth = 1 + curvature * (a * across[2] + b * up[2]);
    return {
      x: Math.round((from.x + a * across[0] + b * up[0]) / depth),
      y: Math.round((from.y + a * across[1] + b * up[1]) / depth),
    };
  }

  /** Two directions at right angles that touch the surface at a point. */
  private bearings({ x, y }: Point): readonly [across: Vector, up: Vector] {
    const [u, v] = [this.curvature * x, this.curvature * y];
    const near = Math.sqrt(1 + v * v);
    const both = near * Math.sqrt(1 + u * u + v * v);
    return [
      [(1 + v * v) / both, (-u * v) / both, -u / both],
      [0, 1 / near, -v / near],
    ];
  }
}

import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import type { Corner } from '../shapes.js';

export type Vector = readonly [number, number, number];

export const RADIAN = Math.PI / 180;

export function toVector([longitude, latitude]: Corner): Vector {
  const radius = Math.cos(latitude * RADIAN);
  const turn = longitude * RADIAN;
  return [radius * Math.cos(turn), radius * Math.sin(turn), Math.sin(latitude * RADIAN)];
}

export function toCorner([x, y, z]: readonly number[]): Corner {
  return [Math.atan2(y, x) / RADIAN, Math.atan2(z, Math.hypot(x, y)) / RADIAN];
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Along the great circle, in metres, or else along the straight line. */
export function distance(from: Corner, to: Corner, geographic: boolean): number {
  if (!geographic) return Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [a, b] = [toVector(from), toVector(to)];
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, chord / 2));
}

const signed = (longitude: number): number => longitude - 360 * Math.round(longitude / 360);

/** The place at a fraction of an edge. On the globe the edge is straight in longitude and latitude. */
export function along(from: Corner, to: Corner, fraction: number, geographic: boolean): Corner {
  const y = from[1] + fraction * (to[1] - from[1]);
  if (!geographic) return [from[0] + fraction * (to[0] - from[0]), y];
  return [signed(from[0] + fraction * signed(to[0] - from[0])), y];
}

/** At least as many metres as lie between an edge and the great circle through its ends. */
function bulgeOf(from: Corner, to: Corner): number {
  const [east, north] = [signed(to[0] - from[0]) * RADIAN, (to[1] - from[1]) * RADIAN];
  const [low, high] = [Math.abs(from[1]) * RADIAN, Math.abs(to[1]) * RADIAN].sort((a, b) => a - b);
  const widest = from[1] * to[1] < 0 ? 1 : Math.cos(low);
  return (EARTH_RADIUS / 8) * Math.sin(high) * Math.hypot(2 * north * east, widest * east * east);
}

/** A great circle stands in for a piece of an edge that is within this many metres of it, or this share of the edge. */
const BULGE_METRES = 0.05;
const BULGE_SHARE = 2e-6;

/** Cuts edges on the globe into pieces that great circles can stand in for. */
export class Straightener {
  /** The most by which any piece so far strays from its great circle. */
  bulge = 0;

  constructor(
    private readonly geographic: boolean,
    private readonly mostBulge: number,
  ) {}

  line(corners: readonly Corner[]): readonly Corner[] {
    if (!this.geographic) return corners;
    const line = corners.slice(0, 1);
    for (let i = 1; i < corners.length; i++) {
      const [from, to] = [corners[i - 1], corners[i]];
      const length = distance(from, to, true);
      const allowed = Math.max(BULGE_SHARE * length, Math.min(BULGE_METRES, this.mostBulge));
      // An edge along a pole has no length, whatever its longitudes.
      const bulge = length < 1e-6 ? 0 : bulgeOf(from, to);
      const pieces = Math.max(1, Math.ceil(Math.sqrt(bulge / allowed)));
      this.bulge = Math.max(this.bulge, bulge / pieces ** 2);
      for (let piece = 1; piece < pieces; piece++) line.push(along(from, to, piece / pieces, true));
      line.push(to);
    }
    return line;
  }

  ring(corners: readonly Corner[]): readonly Corner[] {
    return this.line([...corners, ...corners.slice(0, 1)]);
  }
}

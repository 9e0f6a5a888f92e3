import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import type { Layout } from '../../places.js';
import { cutAtAntimeridian, type Position, toPosition, toVector } from '../sphere.js';

/** A way to lay places flat, with y upwards. */
export interface Projection {
  flatten(position: Position): Position;
  /** The pieces in which a line is drawn. */
  cut(line: Position[]): Position[][];
  /** Whether a flat distance is, near enough, a distance in the layout: metres on the globe. */
  readonly toScale: boolean;
}

const whole = (line: Position[]): Position[][] => [line];
const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Points that all lie within about 80° of their middle are seen from above it. */
const LEAST_COSINE = 0.17;

/** Azimuthal equidistant, which has no seam at the 180th meridian or at a pole. */
function seenFromAbove([longitude, latitude]: Position): Projection {
  const up = toVector([longitude, latitude]);
  const east = toVector([longitude + 90, 0]);
  const north = toVector([longitude, latitude + 90]);
  const flatten = (position: Position): Position => {
    const vector = toVector(position);
    const [x, y] = [dot(vector, east), dot(vector, north)];
    const sine = Math.hypot(x, y);
    const scale = sine === 0 ? 0 : (EARTH_RADIUS * Math.atan2(sine, dot(vector, up))) / sine;
    return [scale * x, scale * y];
  };
  return { flatten, cut: whole, toScale: true };
}

export function projectionFor({ geographic, x, y }: Layout): Projection {
  if (!geographic) return { flatten: (position) => position, cut: whole, toScale: true };
  const vectors = Array.from(x, (longitude, point) => toVector([longitude, y[point]]));
  const middle = toPosition([0, 1, 2].map((axis) => vectors.reduce((sum, vector) => sum + vector[axis], 0)));
  const up = toVector(middle);
  if (vectors.every((vector) => dot(vector, up) >= LEAST_COSINE)) return seenFromAbove(middle);
  return { flatten: (position) => position, cut: cutAtAntimeridian, toScale: false };
}

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface View {
  /** The part of the frame that the positions need. */
  readonly frame: Frame;
  /** Pixels to a flat unit. 0 if all positions coincide. */
  readonly scale: number;
  toPixel(flat: Position): Position;
}

const MARGIN = 36;
const LEAST_SIDE = 440;

/** Fits flat positions into a frame, at one scale both ways. */
export function fit(groups: readonly (readonly Position[])[], most: Frame): View {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const group of groups) {
    for (const [x, y] of group) {
      west = Math.min(west, x);
      east = Math.max(east, x);
      south = Math.min(south, y);
      north = Math.max(north, y);
    }
  }
  const tightest = Math.min(
    (most.width - 2 * MARGIN) / (east - west),
    (most.height - 2 * MARGIN) / (north - south),
  );
  const scale = Number.isFinite(tightest) ? tightest : 0;
  const side = (extent: number): number => Math.max(LEAST_SIDE, Math.round(scale * extent + 2 * MARGIN));
  const frame = { ...most, width: side(east - west), height: side(north - south) };
  const toPixel = ([x, y]: Position): Position => [
    frame.left + frame.width / 2 + scale * (x - (west + east) / 2),
    frame.top + frame.height / 2 - scale * (y - (south + north) / 2),
  ];
  return { frame, scale, toPixel };
}

import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import { cutAtAntimeridian, type Position, toPosition, toVector, wrapLongitude } from '../sphere.js';

/** A way to lay places flat, with y upwards. */
export interface Projection {
  point(position: Position): Position;
  /** The pieces in which a line is drawn. */
  line(line: readonly Position[]): Position[][];
  /** Whether a flat distance is, near enough, a distance in the layout: metres on the globe. */
  readonly toScale: boolean;
}

export const PLANE: Projection = {
  point: (position) => position,
  line: (line) => [[...line]],
  toScale: true,
};

const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Places that all lie within about 80° of their middle are seen from above it. */
const LEAST_COSINE = 0.17;

/** Azimuthal equidistant, which has no seam at the 180th meridian or at a pole. */
function seenFromAbove([longitude, latitude]: Position): Projection {
  const up = toVector([longitude, latitude]);
  const east = toVector([longitude + 90, 0]);
  const north = toVector([longitude, latitude + 90]);
  const point = (position: Position): Position => {
    const vector = toVector(position);
    const [x, y] = [dot(vector, east), dot(vector, north)];
    const angle = Math.atan2(y, x);
    const distance = EARTH_RADIUS * Math.atan2(Math.hypot(x, y), dot(vector, up));
    return [distance * Math.cos(angle), distance * Math.sin(angle)];
  };
  return { point, line: (line) => [line.map(point)], toScale: true };
}

/** Longitude by latitude, with its seam in the widest gap between the places. */
function worldMap(places: readonly Position[]): Projection {
  const longitudes = Float64Array.from(places, ([longitude]) => longitude).sort();
  let [widest, middle] = [0, 0];
  for (const [index, west] of longitudes.entries()) {
    const gap = (longitudes[index + 1] ?? longitudes[0] + 360) - west;
    if (gap > widest) [widest, middle] = [gap, west + gap / 2 - 180];
  }
  return {
    point: ([x, y]) => [wrapLongitude(x - middle), y],
    line: (line) => cutAtAntimeridian(line.map(([x, y]) => [x - middle, y])),
    toScale: false,
  };
}

/** The projection that shows these places on the globe best. */
export function projectionFor(places: readonly Position[]): Projection {
  const vectors = places.map(toVector);
  const middle = toPosition([0, 1, 2].map((axis) => vectors.reduce((sum, vector) => sum + vector[axis], 0)));
  const up = toVector(middle);
  return vectors.every((vector) => dot(vector, up) >= LEAST_COSINE)
    ? seenFromAbove(middle)
    : worldMap(places);
}

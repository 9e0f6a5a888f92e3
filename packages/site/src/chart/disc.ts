import type { Corner } from '../shapes.js';
import { distance, toCorner, toVector } from './globe.js';

/** A circle that holds something. */
export interface Disc {
  readonly centre: Corner;
  readonly radius: number;
}

export function discAround(corners: readonly Corner[], geographic: boolean): Disc {
  const [least, most] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const corner of corners) {
    (geographic ? toVector(corner) : corner).forEach((value, axis) => {
      least[axis] = Math.min(least[axis], value);
      most[axis] = Math.max(most[axis], value);
    });
  }
  const middle = least.map((value, axis) => (value + most[axis]) / 2);
  const centre: Corner = geographic ? toCorner(middle) : [middle[0], middle[1]];
  const radius = corners.reduce((far, corner) => Math.max(far, distance(centre, corner, geographic)), 0);
  return { centre, radius };
}

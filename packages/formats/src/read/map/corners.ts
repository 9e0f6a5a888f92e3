// Lines and polygons as lists of corners, which are converted in place.
import { type Projection, toDegrees } from '../crs/projection.js';
import { checkLimit } from '../limits.js';
import type { Reading } from '../reading.js';
import type { Scatter } from '../scatter.js';

type Corners = [x: number, y: number][];

export interface Shape {
  /** The feature's place in its file, from 1. */
  readonly number: number;
  /** Its name, or else its id, or else `feature 3`. */
  readonly label: string;
  readonly lines: Corners[];
  /** Each is its outer ring and then its holes, closed and wound as the file has them. */
  readonly polygons: Corners[][];
}

export function scatterOf(runs: readonly Corners[]): Scatter {
  const scatter = { x: [] as number[], y: [] as number[] };
  for (const corners of runs) {
    checkLimit('corners', scatter.x.length + corners.length);
    for (const [x, y] of corners) {
      scatter.x.push(x);
      scatter.y.push(y);
    }
  }
  return scatter;
}

/** Turns the corners of lines or rings into longitudes and latitudes, in place. */
export function convertCorners(projection: Projection, runs: readonly Corners[], reading: Reading): void {
  if (!projection.convert) return;
  const { x, y } = scatterOf(runs);
  toDegrees(projection, { x, y }, reading);
  let at = 0;
  for (const corners of runs) for (const corner of corners) [corner[0], corner[1]] = [x[at], y[at++]];
}

export const runsOf = (shapes: readonly (Shape | undefined)[]): Corners[] =>
  shapes.flatMap((shape) => (shape ? [...shape.lines, ...shape.polygons.flat()] : []));

export function convertShapes(
  projection: Projection,
  shapes: readonly (Shape | undefined)[],
  reading: Reading,
): void {
  convertCorners(projection, runsOf(shapes), reading);
}

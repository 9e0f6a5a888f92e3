// The gauges judge a place or a leg against the site as it was given. They share no geometry with the planning:
// nothing is projected, offset or rounded, and zones stay in their own coordinates.
import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import type { Corner } from '@sweepcover/site';
import { alongGreatCircle, arcBetween, longitudeNear } from '../../write/sphere.js';

/** Straight in the layout's coordinates. */
export type Line = readonly [from: Corner, to: Corner];

const DEGREE = (EARTH_RADIUS * Math.PI) / 180;
const MOST_HALVINGS = 16;

export const partWay = ([[ax, ay], [bx, by]]: Line, share: number): Corner => [
  ax + share * (bx - ax),
  ay + share * (by - ay),
];

/** Positive if a place is to the left of a line. */
export const sideOf = ([[ax, ay], [bx, by]]: Line, [x, y]: Corner): number =>
  (bx - ax) * (y - ay) - (by - ay) * (x - ax);

/** The share of a line at which another meets it, if that does. */
export function crossing(line: Line, other: Line): number | undefined {
  if (sideOf(line, other[0]) * sideOf(line, other[1]) > 0) return undefined;
  const [start, end] = [sideOf(other, line[0]), sideOf(other, line[1])];
  const share = start / (start - end);
  return share >= 0 && share <= 1 ? share : undefined;
}

/** Lengths in a layout: metres on the globe. */
export class Ruler {
  constructor(readonly geographic: boolean) {}

  between([ax, ay]: Corner, [bx, by]: Corner): number {
    return this.geographic ? EARTH_RADIUS * arcBetween([ax, ay], [bx, by]) : Math.hypot(bx - ax, by - ay);
  }

  /** The lengths of a unit of x and of y, near a place. */
  scale([, y]: Corner): Corner {
    return this.geographic ? [DEGREE * Math.max(1e-9, Math.cos((y * Math.PI) / 180)), DEGREE] : [1, 1];
  }

  /** The same place, with a longitude that does not jump from that of another. */
  near([x, y]: Corner, [other]: Corner): Corner {
    return [this.geographic ? longitudeNear(x, other) : x, y];
  }

  /** A box that holds all within a length of some places. */
  box(places: readonly Corner[], length: number): [west: number, south: number, east: number, north: number] {
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of places) {
      [west, east] = [Math.min(west, x), Math.max(east, x)];
      [south, north] = [Math.min(south, y), Math.max(north, y)];
    }
    const high = length / this.scale([0, 0])[1];
    const wide = length / this.scale([0, Math.min(90, Math.max(north, -south) + high)])[0];
    return [west - wide, south - high, east + wide, north + high];
  }

  /** The share of a line at which it comes nearest to a place. */
  nearestShare([[ax, ay], [bx, by]]: Line, place: Corner): number {
    const [wide, high] = this.scale(place);
    const [dx, dy] = [wide * (bx - ax), high * (by - ay)];
    const share = (wide * (place[0] - ax) * dx + high * (place[1] - ay) * dy) / (dx * dx + dy * dy);
    return Math.max(0, Math.min(1, share || 0));
  }

  toLine(place: Corner, line: Line): number {
    return this.between(place, partWay(line, this.nearestShare(line, place)));
  }

  /** Lines that follow the shortest way between two places to within a length. */
  follow(from: Corner, end: Corner, within: number, halvings = MOST_HALVINGS): Line[] {
    const to = this.near(end, from);
    if (!this.geographic || halvings === 0) return [[from, to]];
    const middle = this.near(alongGreatCircle([...from], [...to], 0.5), from);
    // Across the equator a great circle bows both ways, and not at all in the middle.
    const short = from[1] * to[1] >= 0 || Math.abs(to[1] - from[1]) < 0.01;
    if (short && this.toLine(middle, [from, to]) <= within) return [[from, to]];
    return [
      ...this.follow(from, middle, within, halvings - 1),
      ...this.follow(middle, to, within, halvings - 1),
    ];
  }
}

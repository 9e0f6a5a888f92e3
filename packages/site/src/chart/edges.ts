// It is published as ESM only, so the build bundles it.
import Flatbush from 'flatbush';
import type { Point } from './chart.js';
import { type Edge, edgesOf, type Region, turn } from './region.js';

/** A part of a line, as fractions of its length. */
export type Stretch = [from: number, to: number];

/** The edges of a region, for cutting lines. */
export class Edges {
  private readonly ends: Edge[];
  private readonly index: Flatbush | undefined;

  constructor(region: Region) {
    this.ends = edgesOf(region);
    if (this.ends.length === 0) return;
    this.index = new Flatbush(this.ends.length);
    for (const [a, b] of this.ends)
      this.index.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
    this.index.finish();
  }

  /** The stretches of a straight line that lie in the region, in order. */
  inside(from: Point, to: Point): Stretch[] {
    const cuts = [0, 1];
    const [west, east] = [Math.min(from.x, to.x), Math.max(from.x, to.x)];
    for (const edge of this.index?.search(west, Math.min(from.y, to.y), east, Math.max(from.y, to.y)) ?? []) {
      const [a, b] = this.ends[edge];
      if (turn(from, to, a) * turn(from, to, b) > 0) continue;
      const fraction = turn(a, b, from) / (turn(a, b, from) - turn(a, b, to));
      if (fraction > 0 && fraction < 1) cuts.push(fraction);
    }
    cuts.sort((a, b) => a - b);
    const stretches: Stretch[] = [];
    for (let i = 1; i < cuts.length; i++) {
      const middle = (cuts[i - 1] + cuts[i]) / 2;
      if (!this.holds({ x: from.x + middle * (to.x - from.x), y: from.y + middle * (to.y - from.y) }))
        continue;
      const last = stretches.at(-1);
      if (last?.[1] === cuts[i - 1]) last[1] = cuts[i];
      else if (cuts[i] > cuts[i - 1]) stretches.push([cuts[i - 1], cuts[i]]);
    }
    return stretches;
  }

  holds(point: Point): boolean {
    let inside = false;
    for (const edge of this.index?.search(point.x, point.y, Infinity, point.y) ?? []) {
      const [a, b] = this.ends[edge];
      if (a.y > point.y !== b.y > point.y && turn(a, b, point) > 0 === b.y > a.y) inside = !inside;
    }
    return inside;
  }
}

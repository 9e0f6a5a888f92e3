// Sets of places on a chart. Clipper is published as ESM only, so the build bundles it.
import { booleanOp, ClipType, FillRule } from 'clipper2-ts';
import type { Polygon } from '../shapes.js';
import { type Chart, type Point, rounded } from './chart.js';

/** Grid points, with the inside on the left. */
export type Ring = Point[];
export type Region = Ring[];

export type Edge = readonly [from: Point, to: Point];

export const edgesOf = (region: Region): Edge[] =>
  region.flatMap((ring) => ring.map((to, at): Edge => [ring.at(at - 1) as Point, to]));

export const span = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

/** Positive if the way from `a` through `b` to `c` turns left. */
export const turn = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);

/** Negative for a hole. */
export function areaOf(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i]);
  return twice / 2;
}

export function boxOf(ring: readonly Point[]): [west: number, south: number, east: number, north: number] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of ring) {
    west = Math.min(west, x);
    east = Math.max(east, x);
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  return [west, south, east, north];
}

/** What the rings go round anticlockwise more often than clockwise. For several regions, that is their union. */
export const merge = (rings: Region): Region => booleanOp(ClipType.Union, rings, null, FillRule.Positive);

export const shared = (a: Region, b: Region): Region =>
  booleanOp(ClipType.Intersection, a, b, FillRule.Positive);

export const without = (a: Region, b: Region): Region =>
  b.length > 0 ? booleanOp(ClipType.Difference, a, b, FillRule.Positive) : a;

/** The union of polygons whose edges are straight on the chart. */
export function regionOf(polygons: readonly Polygon[], chart: Chart): Region {
  const parts = polygons.map((rings) => {
    const [outer = [], ...holes] = rings.map((ring) =>
      booleanOp(ClipType.Union, [ring.map((corner) => rounded(chart.point(corner)))], null, FillRule.NonZero),
    );
    return without(outer, holes.flat());
  });
  return parts.length === 1 ? parts[0] : merge(parts.flat());
}

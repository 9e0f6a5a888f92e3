import type { GraphEdge } from '@sweepcover/graph-metric';
import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
// It is published as ESM only, so it is a development dependency, which the build bundles.
import Flatbush from 'flatbush';
import type { Roads } from './roads.js';

/** The place on a road that is nearest to a point. */
export interface Snap {
  readonly segment: GraphEdge;
  /** How far along the segment it is, from 0 to 1. */
  readonly fraction: number;
  /** How far from the point, in metres on the globe. */
  readonly distance: number;
}

const RADIANS = Math.PI / 180;

/** How far a segment runs in x: on the globe, the short way round. */
function runOf({ x }: Roads, { from, to }: GraphEdge, geographic: boolean): number {
  const run = x[to] - x[from];
  return geographic ? run - 360 * Math.round(run / 360) : run;
}

/** Finds the nearest road. On the globe it measures on a flat map that is true at the point's latitude. */
export class RoadIndex {
  private readonly index: Flatbush;

  constructor(
    private readonly roads: Roads,
    private readonly geographic: boolean,
  ) {
    const { x, y, segments } = roads;
    this.index = new Flatbush(segments.length);
    for (const segment of segments) {
      const { from, to } = segment;
      const end = x[from] + runOf(roads, segment, geographic);
      this.index.add(
        Math.min(x[from], end),
        Math.min(y[from], y[to]),
        Math.max(x[from], end),
        Math.max(y[from], y[to]),
      );
    }
    this.index.finish();
  }

  nearest(x: number, y: number): Snap {
    const { index, geographic } = this;
    const squeeze = geographic ? Math.max(1e-9, Math.cos(y * RADIANS)) : 1;
    const copies = geographic ? [x, x - 360, x + 360] : [x];
    let best = { segment: this.roads.segments[0], fraction: 0, distance: Infinity };
    const consider = (across: number, found: readonly number[]): void => {
      for (const at of found) {
        const snap = this.project(this.roads.segments[at], across, y, squeeze);
        if (snap.distance < best.distance) best = snap;
      }
    };
    // The nearest box gives a first road, and any nearer one crosses the window that this sets.
    for (const across of copies) consider(across, index.neighbors(across, y, 1, best.distance / squeeze));
    for (const across of copies) {
      const [wide, high] = [best.distance / squeeze, best.distance];
      consider(across, index.search(across - wide, y - high, across + wide, y + high));
    }
    return geographic ? { ...best, distance: best.distance * RADIANS * EARTH_RADIUS } : best;
  }

  private project(segment: GraphEdge, x: number, y: number, squeeze: number): Snap {
    const { roads } = this;
    const [dx, dy] = [
      squeeze * runOf(roads, segment, this.geographic),
      roads.y[segment.to] - roads.y[segment.from],
    ];
    const [px, py] = [squeeze * (x - roads.x[segment.from]), y - roads.y[segment.from]];
    const fraction = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    return { segment, fraction, distance: Math.hypot(px - fraction * dx, py - fraction * dy) };
  }
}

/** A snap this close to the end of its segment is at that end: one a hair past a junction may never get back to it. */
const AT_END = 1e-9;

/**
 * Puts a vertex at each snap, and returns them. All segments between the same two vertices are cut alike, so that
 * a point on a street that is stored once for each direction can be reached from both.
 */
export function cutRoads(roads: Roads, snaps: readonly Snap[], geographic: boolean): number[] {
  const vertexCount = roads.x.length;
  const pairOf = ({ from, to }: GraphEdge): number => Math.min(from, to) * vertexCount + Math.max(from, to);
  /** For each pair of vertices, the new vertex at each fraction of the way from the lower to the higher. */
  const cuts = new Map<number, Map<number, number>>();
  const vertices = snaps.map(({ segment, fraction }) => {
    const { from, to } = segment;
    if (fraction < AT_END || fraction > 1 - AT_END) return fraction < AT_END ? from : to;
    const along = from < to ? fraction : 1 - fraction;
    const made = cuts.get(pairOf(segment)) ?? new Map<number, number>();
    const x = roads.x[from] + fraction * runOf(roads, segment, geographic);
    const y = roads.y[from] + fraction * (roads.y[to] - roads.y[from]);
    const vertex = made.get(along) ?? roads.addVertex(geographic ? x - 360 * Math.round(x / 360) : x, y);
    cuts.set(pairOf(segment), made.set(along, vertex));
    return vertex;
  });
  roads.segments = roads.segments.flatMap((segment) => {
    const made = cuts.get(pairOf(segment));
    if (!made) return segment;
    const { from, to, length, oneWay } = segment;
    const inner = [...made].map(([along, vertex]) => [from < to ? along : 1 - along, vertex]);
    const stops = [[0, from], ...inner.sort(([a], [b]) => a - b), [1, to]];
    return stops.slice(1).map(([fraction, vertex], i) => ({
      from: stops[i][1],
      to: vertex,
      length: length * (fraction - stops[i][0]),
      oneWay,
    }));
  });
  return vertices;
}

// Roads among zones.
import type { GraphEdge } from '@sweepcover/graph-metric';
import type { Corner, SiteModel, Stranded } from '@sweepcover/site';
import type { Roads } from '../read/network/roads.js';
import { type Reading, tick } from '../read/reading.js';
import { alongGreatCircle } from '../write/sphere.js';

const WALL_SAMPLES = 16;

/** Cuts the roads where they meet a zone, takes out the stretches that are closed, and returns those. */
export function closeRoads(
  roads: Roads,
  model: SiteModel,
  geographic: boolean,
  reading: Reading,
): GraphEdge[] {
  const { x, y } = roads;
  const closed: GraphEdge[] = [];
  /** A street that is stored once for each direction is cut at the same vertices. */
  const cuts = new Map<string, readonly (readonly [share: number, vertex: number, opens: boolean])[]>();
  roads.segments = roads.segments.flatMap((segment, step) => {
    tick(reading, step);
    const [low, high] = [Math.min(segment.from, segment.to), Math.max(segment.from, segment.to)];
    const [a, b] = [low, high].map((vertex): [number, number] => [x[vertex], y[vertex]]);
    const open = model.openStretches(a, b);
    if (open[0]?.[0] === 0 && open[0][1] === 1) return segment;
    const vertexAt = (share: number): number => {
      if (share === 0 || share === 1) return share === 0 ? low : high;
      if (geographic) return roads.addVertex(...alongGreatCircle(a, b, share));
      return roads.addVertex(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]));
    };
    const stops = cuts.get(`${low} ${high}`) ?? [
      [0, low, false] as const,
      ...open.flatMap((ends) => ends.map((share, end) => [share, vertexAt(share), end === 0] as const)),
      [1, high, false] as const,
    ];
    cuts.set(`${low} ${high}`, stops);
    return stops.slice(1).flatMap(([share, end], at) => {
      const [before, start, opens] = stops[at];
      const [from, to] = segment.from === low ? [start, end] : [end, start];
      const piece = { ...segment, from, to, length: segment.length * (share - before) };
      if (!opens && from !== to) closed.push(piece);
      return opens ? piece : [];
    });
  });
  return closed;
}

/** For each vertex, the least vertex that the edges join it to, whichever way they run. */
function groupsOf(vertexCount: number, edges: readonly GraphEdge[]): Int32Array {
  const leaders = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const find = (start: number): number => {
    let vertex = start;
    while (leaders[vertex] !== vertex) vertex = leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  for (const { from, to } of edges) {
    const [a, b] = [find(from), find(to)];
    leaders[Math.max(a, b)] = Math.min(a, b);
  }
  return leaders.map((_, vertex) => find(vertex));
}

/** The points, at these vertices, that closed roads part from most of those that they were joined to. */
export function cutOff(roads: Roads, closed: readonly GraphEdge[], vertices: readonly number[]): Stranded[] {
  const now = groupsOf(roads.x.length, roads.segments);
  const before = groupsOf(roads.x.length, [...roads.segments, ...closed]);
  const counts = new Map<number, number>();
  for (const vertex of vertices) counts.set(now[vertex], (counts.get(now[vertex]) ?? 0) + 1);
  const largest = new Map<number, number>();
  for (const [group] of [...counts].sort(([, a], [, b]) => b - a))
    if (!largest.has(before[group])) largest.set(before[group], group);
  const walls = new Map([...counts.keys()].map((group): [number, Corner[]] => [group, []]));
  for (const vertex of closed.flatMap(({ from, to }) => [from, to])) {
    const wall = walls.get(now[vertex]);
    if (wall && wall.length < WALL_SAMPLES) wall.push([roads.x[vertex], roads.y[vertex]]);
  }
  return vertices.flatMap((vertex, point) =>
    largest.get(before[vertex]) === now[vertex] ? [] : { point, wall: walls.get(now[vertex]) },
  );
}

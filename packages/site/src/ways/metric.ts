import { geographicMetric, type Metric, metricFromData, planarMetric } from '@sweepcover/graph-metric';
import { type Arcs, type Clock, listArcs } from '@sweepcover/graph-metric/internal';
import type { Mesh, Spot } from '../ground/mesh.js';
import type { OpenGround } from '../ground/open-ground.js';
import type { Corner } from '../shapes.js';
import { Flood } from './flood.js';
import { Sight } from './sight.js';
import { survey } from './survey.js';

/** A point, and where it is in the mesh. */
export interface Stop {
  readonly corner: Corner;
  readonly spot: Spot;
}

/** A graph metric, and the position of each vertex that `wayBetween` may name. */
export interface Ways {
  readonly metric: Metric;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The same arcs, without those from a corner to a stop, which come last in each list. */
function amongCorners(arcs: Arcs, corners: number): Arcs {
  const count = arcs.count.slice();
  for (let corner = 0; corner < corners; corner++) {
    while (count[corner] > 0 && arcs.other[arcs.start[corner] + count[corner] - 1] >= corners)
      count[corner]--;
  }
  return { ...arcs, count };
}

/** One search over the corners from each stop. A later stop is then reached from the best corner that it sees. */
function tabulate(
  arcs: Arcs,
  direct: Uint8Array | undefined,
  straight: Metric,
  size: number,
  clock: Clock,
): Float64Array {
  const corners = straight.size - size;
  const { start, count, other, length } = arcs;
  const flood = new Flood(direct ? amongCorners(arcs, corners) : arcs);
  const { distance } = flood;
  const values = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    if (from % 16 === 15) clock.throwIfExpired();
    let searched = false;
    for (let to = from + 1; to < size; to++) {
      let least = Infinity;
      if (direct?.[from * size + to]) least = straight.distance(corners + from, corners + to);
      else {
        if (!searched) flood.from(corners + from);
        searched = true;
        for (let arc = start[corners + to], end = arc + count[corners + to]; arc < end; arc++) {
          const through = distance[other[arc]] + length[arc];
          if (through < least) least = through;
        }
      }
      values[from * size + to] = least;
      values[to * size + from] = least;
    }
  }
  return values;
}

/** The shortest ways between stops in the region that the mesh covers: exact, unless a floor had to be thinned. */
export function waysAmong(
  stops: readonly Stop[],
  mesh: Mesh,
  { chart, isFloor }: OpenGround,
  clock: Clock,
): Ways {
  const size = stops.length;
  const sight = new Sight(
    mesh,
    stops.map(({ spot }) => spot),
  );
  const { ends, direct } = survey(sight, size, isFloor, clock);
  const places = [
    ...sight.vertices.map((vertex) => chart.corner({ x: mesh.x[vertex], y: mesh.y[vertex] })),
    ...stops.map(({ corner, spot }) => (spot.moved ? chart.corner(spot) : corner)),
  ];
  const straight = chart.geographic
    ? geographicMetric(places.map(([longitude, latitude]) => ({ longitude, latitude })))
    : planarMetric(places.map(([x, y]) => ({ x, y })));
  const { start, count, other, length } = listArcs(places.length, (visit) => {
    for (let at = 0; at < ends.length; at += 2) {
      const apart = straight.distance(ends[at], ends[at + 1]);
      visit(ends[at], ends[at + 1], apart);
      visit(ends[at + 1], ends[at], apart);
    }
  });
  const arcs = { start, count, other, length };
  const values = tabulate(arcs, direct, straight, size, clock);
  const terminals = Int32Array.from(stops, (_, stop) => sight.vertices.length + stop);
  return {
    metric: metricFromData({
      kind: 'graph',
      size,
      symmetric: true,
      values,
      graph: { terminals, arcs, direct },
    }),
    x: Float64Array.from(places, ([x]) => x),
    y: Float64Array.from(places, ([, y]) => y),
  };
}

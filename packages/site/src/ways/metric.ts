import { geographicMetric, type Metric, metricFromData, planarMetric } from '@sweepcover/graph-metric';
import { type Arcs, type Clock, listArcs, Search } from '@sweepcover/graph-metric/internal';
import type { Chart } from '../chart/chart.js';
import type { Mesh, Spot } from '../ground/mesh.js';
import { checkLimit } from '../limits.js';
import type { Corner } from '../shapes.js';
import { Sight } from './sight.js';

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

class PairList {
  ends = new Int32Array(1024);
  length = 0;

  add(a: number, b: number): void {
    if (this.length === this.ends.length) {
      const { ends } = this;
      this.ends = new Int32Array(2 * ends.length);
      this.ends.set(ends);
    }
    this.ends[this.length++] = a;
    this.ends[this.length++] = b;
  }
}

/** The lines of sight: first those between corners, then those from stops to corners. Stops follow the corners. */
function survey(sight: Sight, size: number, clock: Clock): { lines: PairList; direct: Uint8Array } {
  const corners = sight.vertices.length;
  const lines = new PairList();
  const direct = new Uint8Array(size * size);
  let eye = 0;
  sight.onCorner = (corner) => lines.add(eye, corner);
  sight.onSpot = (spot) => {
    direct[(eye - corners) * size + spot] = 1;
    direct[spot * size + eye - corners] = 1;
  };
  for (; eye < corners + size; eye++) {
    if (eye % 256 === 255) clock.throwIfExpired();
    if (eye < corners) sight.fromCorner(eye);
    else sight.fromSpot(eye - corners);
    checkLimit('lines of sight', lines.length / 2);
  }
  return { lines, direct };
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
  direct: Uint8Array,
  straight: Metric,
  size: number,
  clock: Clock,
): Float64Array {
  const corners = straight.size - size;
  const { start, count, other, length } = arcs;
  const search = new Search(amongCorners(arcs, corners));
  const { distance, heap } = search;
  const values = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    if (from % 16 === 15) clock.throwIfExpired();
    let searched = false;
    for (let to = from + 1; to < size; to++) {
      let least = Infinity;
      if (direct[from * size + to]) least = straight.distance(corners + from, corners + to);
      else {
        if (!searched) search.start(corners + from);
        searched = true;
        while (heap.size > 0) search.expand(heap.pop(), Infinity);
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

/** The shortest ways between stops, exact for the region that the mesh covers. */
export function waysAmong(stops: readonly Stop[], mesh: Mesh, chart: Chart, clock: Clock): Ways {
  const size = stops.length;
  const sight = new Sight(
    mesh,
    stops.map(({ spot }) => spot),
  );
  const { lines, direct } = survey(sight, size, clock);
  const places = [
    ...sight.vertices.map((vertex) => chart.corner({ x: mesh.x[vertex], y: mesh.y[vertex] })),
    ...stops.map(({ corner, spot }) => (spot.moved ? chart.corner(spot) : corner)),
  ];
  const straight = chart.geographic
    ? geographicMetric(places.map(([longitude, latitude]) => ({ longitude, latitude })))
    : planarMetric(places.map(([x, y]) => ({ x, y })));
  const { start, count, other, length } = listArcs(places.length, (visit) => {
    for (let at = 0, { ends } = lines; at < lines.length; at += 2) {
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

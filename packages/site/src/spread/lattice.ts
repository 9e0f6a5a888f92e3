// Points that leave no spot of a region far away. Lengths here are in spacings.
import type { Clock } from '@sweepcover/graph-metric/internal';
import Delaunator from 'delaunator';
import type { Point } from '../chart/chart.js';
import type { Stretch } from '../chart/edges.js';
import { areaOf, boxOf, type Edge, edgesOf, type Region, span } from '../chart/region.js';
import { Scatter } from './scatter.js';

/** A row leaves no spot that faces it farther than this from a point. */
const ROW_REACH = 0.72;
/** Elsewhere the edges, and level lines this far apart, are brought within 0.725. So all is within 0.745. */
const PROBE_PITCH = 0.04;
/** Rows may be this far apart, where that saves one. */
const WIDEST_PITCH = 1.25;
const MOST_DIRECTIONS = 360;
const CLEARLY_FEWER = 0.9;

/** The direction in which a region needs the fewest rows. */
function lengthwise(region: Region): Point {
  const corners = region.flat();
  const hull = Array.from(new Delaunator(corners.flatMap(({ x, y }) => [x, y])).hull, (at) => corners[at]);
  const sides = edgesOf([hull])
    .map(([a, b]) => ({ x: b.x - a.x, y: b.y - a.y, length: span(a, b) }))
    .sort((a, b) => b.length - a.length);
  let [best, least] = [{ x: 1, y: 0 }, Infinity];
  for (const { x, y, length } of sides.slice(0, MOST_DIRECTIONS)) {
    const [, low, , high] = boxOf(
      hull.map((corner) => ({ x: 0, y: (x * corner.y - y * corner.x) / length })),
    );
    if (!(high - low < least * (1 - 1e-6))) continue;
    const forward = x + y < 0 ? -length : length;
    [best, least] = [{ x: x / forward, y: y / forward }, high - low];
  }
  return best;
}

/** The stretches of x in which a level line lies among some edges. */
function spansAt(edges: readonly Edge[], y: number): Stretch[] {
  const cuts: number[] = [];
  for (const [a, b] of edges)
    if (a.y > y !== b.y > y) cuts.push(a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y));
  cuts.sort((a, b) => a - b);
  return Array.from({ length: cuts.length >> 1 }, (_, at) => [cuts[2 * at], cuts[2 * at + 1]]);
}

/** What is left of some stretches without others. Both are in order. */
function* uncovered(stretches: readonly Stretch[], cover: readonly Stretch[]): Generator<Stretch> {
  let first = 0;
  for (const [start, end] of stretches) {
    while (first < cover.length && cover[first][1] <= start) first++;
    let from = start;
    for (let at = first; at < cover.length && cover[at][0] < end; at++) {
      if (cover[at][0] > from) yield [from, cover[at][0]];
      from = cover[at][1];
    }
    if (from < end) yield [from, end];
  }
}

/** Even rows, with points evenly along each, and then more wherever the edge of the region leaves a gap. */
function fillLevel(region: Region, clock: Clock): Point[] {
  const [, low, , high] = boxOf(region.flat());
  const rows = Math.max(1, Math.round(high - low), Math.ceil((high - low) / WIDEST_PITCH));
  const pitch = (high - low) / rows;
  const stride = Math.min(1, 2 * Math.sqrt(ROW_REACH ** 2 - (pitch / 2) ** 2));
  const edges = edgesOf(region);
  const bands = new Map<number, Edge[]>();
  for (const edge of edges) {
    const [first, last] = edge.map(({ y }) => Math.floor((y - low) / pitch)).sort((a, b) => a - b);
    for (let row = first; row <= Math.min(last, rows - 1); row++) {
      if (!bands.get(row)?.push(edge)) bands.set(row, [edge]);
    }
  }
  const scatter = new Scatter();
  const laid = [...bands]
    .sort(([a], [b]) => a - b)
    .map(([row, band]) => {
      const y = low + (row + 0.5) * pitch;
      const spans = spansAt(band, y);
      for (const [from, to] of spans) {
        const count = Math.max(1, Math.ceil((to - from) / stride - 1e-3));
        for (let i = 0; i < count; i++) scatter.add({ x: from + ((i + 0.5) * (to - from)) / count, y });
      }
      return { row, band, spans };
    });
  for (const [from, to] of edges) scatter.cover(from, to);
  const probes = Math.ceil(pitch / PROBE_PITCH);
  for (const { row, band, spans } of laid) {
    if (row % 64 === 63) clock.throwIfExpired();
    for (let probe = 0; probe < probes; probe++) {
      const y = low + (row + (probe + 0.5) / probes) * pitch;
      for (const [from, to] of uncovered(spansAt(band, y), spans))
        scatter.cover({ x: from, y }, { x: to, y });
    }
  }
  return scatter.points;
}

function fillAlong({ x: cos, y: sin }: Point, region: Region, spacing: number, clock: Clock): Point[] {
  const [origin] = region[0];
  const level = region.map((ring) =>
    ring.map(({ x, y }) => {
      const [dx, dy] = [(x - origin.x) / spacing, (y - origin.y) / spacing];
      return { x: cos * dx + sin * dy, y: cos * dy - sin * dx };
    }),
  );
  return fillLevel(level, clock).map(({ x, y }) => ({
    x: origin.x + spacing * (cos * x - sin * y),
    y: origin.y + spacing * (sin * x + cos * y),
  }));
}

/** Points in a region, about `spacing` apart, that leave no spot of it farther than 0.745 spacings from one. */
export function fill(region: Region, spacing: number, clock: Clock): Point[] {
  if (region.length === 0) return [];
  const points = fillAlong(lengthwise(region), region, spacing, clock);
  const least = region.reduce((sum, ring) => sum + areaOf(ring), 0) / spacing ** 2;
  if (CLEARLY_FEWER * points.length < least) return points;
  // Rooms and corridors do better along their walls, whatever the shape of the whole.
  const [[a, b]] = edgesOf(region).sort((one, other) => span(...other) - span(...one));
  const along = fillAlong(
    { x: (b.x - a.x) / span(a, b), y: (b.y - a.y) / span(a, b) },
    region,
    spacing,
    clock,
  );
  return along.length < CLEARLY_FEWER * points.length ? along : points;
}

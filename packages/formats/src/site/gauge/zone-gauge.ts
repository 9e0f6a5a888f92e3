import type { Circle, Corner, Zone } from '@sweepcover/site';
// It is published as ESM only, so it is a development dependency, which the build bundles.
import Flatbush from 'flatbush';
import { crossing, type Line, partWay, type Ruler, sideOf } from './ruler.js';

export interface ZoneGauge {
  readonly zone: Zone;
  /** Two opposite corners of a box that holds the zone. */
  readonly bounds: Line;
  /** Whether the zone forbids a place. */
  closes(place: Corner): boolean;
  /** The distance from a place to the zone's edge. It may be Infinity if that is more than `limit`. */
  gap(place: Corner, limit: number): number;
  /** Whether some closed place, at least `depth` from the open, is on a line, or nearer to it than `clearance`. */
  blocks(line: Line, clearance: number, depth: number): boolean;
}

class CircleGauge implements ZoneGauge {
  readonly bounds: Line;

  constructor(
    readonly zone: Zone,
    private readonly circle: Circle,
    private readonly ruler: Ruler,
  ) {
    const [west, south, east, north] = ruler.box([circle.centre], circle.radius);
    this.bounds = [
      [west, south],
      [east, north],
    ];
  }

  closes(place: Corner): boolean {
    return this.ruler.between(place, this.circle.centre) < this.circle.radius !== this.zone.inclusion;
  }

  gap(place: Corner): number {
    return Math.abs(this.ruler.between(place, this.circle.centre) - this.circle.radius);
  }

  blocks(line: Line, clearance: number, depth: number): boolean {
    const { ruler, circle } = this;
    const centre = ruler.near(circle.centre, line[0]);
    return this.zone.inclusion
      ? line.some((end) => ruler.between(end, centre) > circle.radius - clearance + depth)
      : ruler.toLine(centre, line) < circle.radius + clearance - depth;
  }
}

interface Edge {
  readonly line: Line;
  readonly polygon: number;
  /** 0 for the outer ring. */
  readonly ring: number;
}

/** A ring's lines, with longitudes that do not jump. One that goes round a pole is closed by way of it. */
function linesOf(ring: readonly Corner[], start: Corner, ruler: Ruler): Line[] {
  const corners: Corner[] = [];
  for (const corner of [...ring, ...ring.slice(0, 1)])
    corners.push(ruler.near(corner, corners.at(-1) ?? start));
  const [first, last] = [corners[0], corners[corners.length - 1]];
  if (ring.length > 0 && Math.abs(first[0] - last[0]) > 180) {
    const pole = first[1] < 0 ? -90 : 90;
    corners.push([last[0], pole], [first[0], pole], first);
  }
  return corners.slice(1).map((to, at) => [corners[at], to]);
}

const COMPASS = [0.4, 2, 3.5, 5.1].map((turn) => [Math.cos(turn), Math.sin(turn)]);
/** Closed ground is looked for this many depths along an edge, as a sharp corner has none near its tip. */
const ALONG_EDGE = [0, 8, 64, 512, 4096].flatMap((depths) => [depths, -depths]);

class PolygonGauge implements ZoneGauge {
  readonly bounds: Line;
  private readonly edges: Edge[];
  private readonly index: Flatbush;

  constructor(
    readonly zone: Zone,
    private readonly ruler: Ruler,
  ) {
    const [start] = zone.polygons.flat(2);
    this.edges = zone.polygons.flatMap((rings, polygon) =>
      rings.flatMap((corners, ring) =>
        linesOf(corners, start, ruler).map((line) => ({ line, polygon, ring })),
      ),
    );
    const index = new Flatbush(this.edges.length);
    for (const { line } of this.edges) index.add(...ruler.box(line, 0));
    index.finish();
    this.index = index;
    this.bounds = [
      [index.minX, index.minY],
      [index.maxX, index.maxY],
    ];
  }

  closes(given: Corner): boolean {
    const place = this.ruler.near(given, partWay(this.bounds, 0.5));
    const windings = new Map<number, number[]>();
    for (const at of this.index.search(place[0], place[1], Infinity, place[1])) {
      const { line, polygon, ring } = this.edges[at];
      const rising = Number(line[1][1] > place[1]) - Number(line[0][1] > place[1]);
      if (rising * sideOf(line, place) <= 0) continue;
      const rings = windings.get(polygon) ?? [];
      rings[ring] = (rings[ring] ?? 0) + rising;
      windings.set(polygon, rings);
    }
    const inside = [...windings.values()].some(([outer, ...holes]) => outer && !holes.some(Boolean));
    return inside !== this.zone.inclusion;
  }

  gap(given: Corner, limit: number): number {
    const place = this.ruler.near(given, partWay(this.bounds, 0.5));
    return this.edgesNear([place], limit).reduce(
      (least, edge) => Math.min(least, this.ruler.toLine(place, edge)),
      Infinity,
    );
  }

  blocks(given: Line, clearance: number, depth: number): boolean {
    const { ruler } = this;
    const from = ruler.near(given[0], partWay(this.bounds, 0.5));
    const line: Line = [from, ruler.near(given[1], from)];
    const edges = this.edgesNear(line, clearance);
    const cuts = [0, 1, ...edges.flatMap((edge) => crossing(line, edge) ?? [])].sort((a, b) => a - b);
    const enters = cuts
      .slice(1)
      .some((end, at) =>
        [0.1, 0.5, 0.9].some((part) => this.isDeep(partWay(line, cuts[at] + part * (end - cuts[at])), depth)),
      );
    return enters || (clearance > 0 && edges.some((edge) => this.crowds(edge, line, clearance, depth)));
  }

  private edgesNear(places: readonly Corner[], length: number): Line[] {
    return this.index.search(...this.ruler.box(places, length)).map((at) => this.edges[at].line);
  }

  private isDeep(place: Corner, depth: number): boolean {
    const [wide, high] = this.ruler.scale(place);
    return (
      this.closes(place) &&
      COMPASS.every(([x, y]) => this.closes([place[0] + (depth * x) / wide, place[1] + (depth * y) / high]))
    );
  }

  /** An edge may be a seam between two polygons, so what counts is closed ground beside it. */
  private crowds(edge: Line, line: Line, clearance: number, depth: number): boolean {
    const { ruler } = this;
    const tooNear = (place: Corner): boolean => ruler.toLine(place, line) < clearance - depth;
    const [wide, high] = ruler.scale(edge[0]);
    const [dx, dy] = [wide * (edge[1][0] - edge[0][0]), high * (edge[1][1] - edge[0][1])];
    const step = depth / Math.hypot(dx, dy);
    const nearest = [0, 1, crossing(edge, line) ?? 0, ...line.map((end) => ruler.nearestShare(edge, end))];
    return nearest.some(
      (share) =>
        tooNear(partWay(edge, share)) &&
        ALONG_EDGE.some((depths) => {
          const [x, y] = partWay(edge, Math.max(0, Math.min(1, share + depths * step)));
          return [2 * step, -2 * step].some((aside) => {
            const witness: Corner = [x + (aside * dy) / wide, y - (aside * dx) / high];
            return tooNear(witness) && this.isDeep(witness, depth);
          });
        }),
    );
  }
}

export function gaugeOf(zone: Zone, ruler: Ruler): ZoneGauge {
  return zone.circle ? new CircleGauge(zone, zone.circle, ruler) : new PolygonGauge(zone, ruler);
}

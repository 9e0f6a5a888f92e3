// These three are published as ESM only, or depend on what is, so the build bundles them.
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import Flatbush from 'flatbush';
import type { Point } from '../chart/chart.js';
import { boxOf, type Edge, type Region, span, turn } from '../chart/region.js';

/** Rounding left two edges of a region crossing, so it has no mesh. */
export class TangleError extends Error {}

/** A place strictly inside a triangle, or on its side but never at a vertex. */
export interface Spot extends Point {
  readonly triangle: number;
  /** Whether it had to be moved to get there. */
  readonly moved: boolean;
}

/** Side 3t + k of triangle t runs anticlockwise from its vertex k. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const previousSide = (side: number): number => (side % 3 === 0 ? side + 2 : side - 1);

/** Stands in for Constrainautor's set of bits, which it scans whole for each edge, and so in quadratic time. */
class SparseBits extends Set<number> {
  set(bit: number, value: boolean): boolean {
    if (value) this.add(bit);
    else this.delete(bit);
    return value;
  }
}

/** Where edges meet at a sharp angle, moving them back takes their tip up to this many times as far. */
const TIP = 8;

/** One step from a place towards the middle of a triangle. */
function stepInside({ x, y }: Point, [a, b, c]: readonly Point[]): Point {
  const [dx, dy] = [(a.x + b.x + c.x) / 3 - x, (a.y + b.y + c.y) / 3 - y];
  const share = Math.min(1, 1 / Math.hypot(dx, dy));
  return { x: x + share * dx, y: y + share * dy };
}

function nearestOn(a: Point, b: Point, { x, y }: Point): Point {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy)));
  return { x: a.x + share * dx, y: a.y + share * dy };
}

/** The vertices of the rings, each once, after four that lie far outside them. */
function numberVertices(region: Region): { coordinates: number[]; rings: number[][] } {
  const far = 2 * Math.max(...boxOf(region.flat()).map(Math.abs));
  const coordinates = [-far, -far, far, -far, far, far, -far, far];
  const known = new Map<string, number>();
  const rings = region.map((ring) =>
    ring.map(({ x, y }) => {
      const key = `${x} ${y}`;
      // Delaunator takes y to point down.
      if (!known.has(key)) known.set(key, coordinates.push(x, -y) / 2 - 1);
      return known.get(key) as number;
    }),
  );
  return { coordinates, rings };
}

/** A region cut into triangles (a constrained Delaunay triangulation). It must not be empty. */
export class Mesh {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The vertex at which each side starts. */
  readonly starts: Uint32Array;
  /** The same side in the neighbouring triangle, or −1 at the edge of the region. */
  readonly twins: Int32Array;
  /** For each ring, the sides that run along it. */
  readonly rims: readonly (readonly number[])[];
  /** For each triangle, the connected part of the region that it is in, or −1. */
  readonly parts: Int32Array;
  private readonly open: number[] = [];
  private readonly index: Flatbush;

  constructor(region: Region) {
    const { coordinates, rings } = numberVertices(region);
    const { triangles, halfedges } = new Delaunator(Float64Array.from(coordinates));
    this.x = new Float64Array(coordinates.length / 2).map((_, vertex) => coordinates[2 * vertex]);
    this.y = this.x.map((_, vertex) => -coordinates[2 * vertex + 1]);
    this.starts = triangles;
    this.twins = halfedges;
    this.rims = this.constrain(coordinates, rings);
    const outside = this.rims.flatMap((rim) => rim.map((side) => halfedges[side]));
    for (const rim of this.rims) for (const side of rim) halfedges[side] = -1;
    this.parts = this.flood();
    if (outside.some((side) => this.parts[Math.floor(side / 3)] !== -1)) throw new TangleError();
    this.index = new Flatbush(this.open.length);
    for (const triangle of this.open) this.index.add(...boxOf(this.cornersOf(triangle)));
    this.index.finish();
  }

  /** Where a point is, or else the nearest place in the region, if that is within `slack` steps of its edges. */
  locate(point: Point, slack: number): Spot | undefined {
    // Vertices are whole numbers, so this is none of them.
    const inner = { x: Math.floor(point.x) + 0.375, y: Math.floor(point.y) + 0.5625 };
    const room = TIP * slack + 1;
    let [nearest, found]: [number, Spot | undefined] = [Infinity, undefined];
    for (const at of this.index.search(inner.x - room, inner.y - room, inner.x + room, inner.y + room)) {
      const triangle = this.open[at];
      const corners = this.cornersOf(triangle);
      const sides = corners.map((from, k): Edge => [from, corners[(k + 1) % 3]]);
      if (sides.every(([a, b]) => turn(a, b, inner) >= 0)) return { ...inner, triangle, moved: false };
      const rims = sides.filter((_, k) => this.twins[3 * triangle + k] < 0);
      const atTip = rims.filter(([a, b]) => Math.abs(turn(a, b, point)) <= slack * span(a, b)).length > 1;
      for (const [a, b] of rims) {
        const place = nearestOn(a, b, point);
        if (span(place, point) >= Math.min(nearest, atTip ? TIP * slack : slack)) continue;
        nearest = span(place, point);
        found = { ...stepInside(place, corners), triangle, moved: true };
      }
    }
    return found;
  }

  private cornersOf(triangle: number): Point[] {
    const { x, y, starts } = this;
    return [0, 1, 2].map((k) => ({ x: x[starts[3 * triangle + k]], y: y[starts[3 * triangle + k]] }));
  }

  private constrain(coords: number[], rings: readonly number[][]): number[][] {
    const flipper = new Constrainautor({ coords, triangles: this.starts, halfedges: this.twins, hull: [] });
    Object.assign(flipper, { flips: new SparseBits() });
    const eachEdge = (act: (from: number, to: number) => number): number[][] =>
      rings.map((ring) => ring.map((from, at) => act(from, ring[(at + 1) % ring.length])));
    try {
      eachEdge((from, to) => flipper.constrainOne(from, to));
    } catch (cause) {
      throw new TangleError('the edges cross', { cause });
    }
    const rims = eachEdge((from, to) => flipper.findEdge(from, to));
    if (rims.some((rim) => rim.some((side) => !(side >= 0 && side < Infinity)))) throw new TangleError();
    return rims;
  }

  private flood(): Int32Array {
    const { twins, open } = this;
    const parts = new Int32Array(twins.length / 3).fill(-1);
    const reach = (side: number, part: number): void => {
      const triangle = Math.floor(side / 3);
      if (side < 0 || parts[triangle] >= 0) return;
      parts[triangle] = part;
      open.push(triangle);
    };
    let done = 0;
    this.rims.forEach((rim, part) => {
      for (reach(rim[0], part); done < open.length; done++)
        for (let k = 0; k < 3; k++) reach(twins[3 * open[done] + k], part);
    });
    return parts;
  }
}

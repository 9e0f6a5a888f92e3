import type { Point } from '../chart/chart.js';
import { type Mesh, nextSide, previousSide, type Spot } from '../ground/mesh.js';

/** A line between two corners is looked for from one end only: the one that sees it to the left of this. */
const HALF: Point = { x: Math.cos(1), y: Math.sin(1) };
/** A wedge is opened by this many radians, so that it holds the directions of its own sides. */
const WIDER = 1e-9;

const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
const opposite = ({ x, y }: Point): Point => ({ x: -x, y: -y });

const isWider = (rightX: number, rightY: number, leftX: number, leftY: number, angle: number): boolean =>
  rightX * leftY - rightY * leftX >= angle * (rightX * leftX + rightY * leftY);

/** The directions from `right` anticlockwise to `left`: at most half a turn. */
type Window = readonly [right: Point, left: Point];

/** The part of a window that is to the left of a direction. */
function leftOf(window: Window | undefined, direction: Point): Window | undefined {
  if (!window) return undefined;
  const [right, left] = [cross(direction, window[0]), cross(direction, window[1])];
  if (right <= 0 && left <= 0) return undefined;
  return [right < 0 ? direction : window[0], left < 0 ? opposite(direction) : window[1]];
}

/**
 * Finds the straight legs that a shortest way can use. Such a way turns only at corners that jut into the open,
 * and passes them at a tangent. A view is followed from triangle to triangle, and split at each vertex that it
 * meets (triangular expansion: Bungiu, Hemmer, Hershberger, Huang and Kröller, 2014), so the cost goes with what
 * can be seen, and not with the size of the site.
 */
export class Sight {
  /** The vertex of each jutting corner. */
  readonly vertices: number[] = [];
  /** Called for each corner in view that the line of sight is a tangent to. */
  onCorner: (corner: number) => void = () => {};
  /** Called for each spot in view. */
  onSpot: (spot: number) => void = () => {};
  /** A view that a vertex has cut down to fewer radians than this is not followed. */
  narrowest = 0;
  /** For each vertex, which corner it is, or −1. */
  private readonly corners: Int32Array;
  /** For each corner, the side of the rim that leaves it. */
  private readonly leaving: number[] = [];
  /** For each corner, the directions to the next vertex of its ring and to the one before. */
  private readonly edges: number[] = [];
  /** The spots of a triangle form a chain. */
  private readonly firstSpot: Int32Array;
  private readonly nextSpot: Int32Array;
  private readonly spotX: Float64Array;
  private readonly spotY: Float64Array;
  /** The views that wait their turn: a side to look through, then the right and the left direction. */
  private readonly waiting: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly spots: readonly Spot[],
  ) {
    const { x, y, starts, rims, parts } = mesh;
    this.corners = new Int32Array(x.length).fill(-1);
    for (const rim of rims) {
      rim.forEach((side, at) => {
        const [before, vertex, after] = [
          starts[rim.at(at - 1) as number],
          starts[side],
          starts[nextSide(side)],
        ];
        const edges = [
          x[after] - x[vertex],
          y[after] - y[vertex],
          x[before] - x[vertex],
          y[before] - y[vertex],
        ];
        if (edges[0] * edges[3] > edges[1] * edges[2]) return;
        this.corners[vertex] = this.vertices.push(vertex) - 1;
        this.leaving.push(side);
        this.edges.push(...edges);
      });
    }
    this.firstSpot = new Int32Array(parts.length).fill(-1);
    this.nextSpot = new Int32Array(spots.length);
    spots.forEach(({ triangle }, spot) => {
      this.nextSpot[spot] = this.firstSpot[triangle];
      this.firstSpot[triangle] = spot;
    });
    this.spotX = Float64Array.from(spots, (spot) => spot.x);
    this.spotY = Float64Array.from(spots, (spot) => spot.y);
    this.waiting = new Float64Array(5 * x.length);
  }

  /** Looks along the tangents of a corner. Each pair of corners is found once. */
  fromCorner(corner: number): void {
    const { x, y, starts, twins } = this.mesh;
    const eye = { x: x[this.vertices[corner]], y: y[this.vertices[corner]] };
    const [ax, ay, bx, by] = this.edges.slice(4 * corner, 4 * corner + 4);
    const start = { x: ax + WIDER * ay, y: ay - WIDER * ax };
    const end = { x: bx - WIDER * by, y: by + WIDER * bx };
    const glance = (vertex: number): Point => {
      const direction = { x: x[vertex] - eye.x, y: y[vertex] - eye.y };
      if (cross(HALF, direction) > 0 && this.isTangent(corner, direction.x, direction.y))
        this.see(vertex, direction.x, direction.y);
      return direction;
    };
    let right = glance(starts[nextSide(this.leaving[corner])]);
    for (let side = this.leaving[corner]; side >= 0; side = twins[previousSide(side)]) {
      const left = glance(starts[previousSide(side)]);
      const half = leftOf([right, left], HALF);
      for (const window of [
        leftOf(leftOf(half, start), end),
        leftOf(leftOf(half, opposite(start)), opposite(end)),
      ])
        if (window) this.look(eye, nextSide(side), window, this.spots.length);
      right = left;
    }
  }

  /** Looks all round from a spot, and finds only the spots after it. */
  fromSpot(spot: number): void {
    const { x, y, starts } = this.mesh;
    const eye = this.spots[spot];
    for (let other = this.firstSpot[eye.triangle]; other > spot; other = this.nextSpot[other])
      this.onSpot(other);
    for (let side = 3 * eye.triangle; side < 3 * eye.triangle + 3; side++) {
      const [right, left] = [side, nextSide(side)].map((at) => ({
        x: x[starts[at]] - eye.x,
        y: y[starts[at]] - eye.y,
      }));
      this.see(starts[side], right.x, right.y);
      this.look(eye, side, [right, left], spot);
    }
  }

  private isTangent(corner: number, dx: number, dy: number): boolean {
    const { edges } = this;
    const at = 4 * corner;
    return (dx * edges[at + 1] - dy * edges[at]) * (dx * edges[at + 3] - dy * edges[at + 2]) >= 0;
  }

  private see(vertex: number, dx: number, dy: number): void {
    const corner = this.corners[vertex];
    if (corner >= 0 && this.isTangent(corner, dx, dy)) this.onCorner(corner);
  }

  /** What lies straight behind a vertex is not seen: the way to it leads through that vertex. */
  private look({ x: eyeX, y: eyeY }: Point, through: number, [right, left]: Window, lastSpot: number): void {
    const { x, y, starts, twins } = this.mesh;
    const { waiting, firstSpot, nextSpot, spotX, spotY, narrowest } = this;
    let [side, top] = [through, 0];
    let { x: rightX, y: rightY } = right;
    let { x: leftX, y: leftY } = left;
    for (;;) {
      const entry = side < 0 ? side : twins[side];
      if (entry < 0) {
        if (top === 0) return;
        leftY = waiting[--top];
        leftX = waiting[--top];
        rightY = waiting[--top];
        rightX = waiting[--top];
        side = waiting[--top] | 0;
        continue;
      }
      for (let spot = firstSpot[(entry / 3) | 0]; spot > lastSpot; spot = nextSpot[spot]) {
        const dx = spotX[spot] - eyeX;
        const dy = spotY[spot] - eyeY;
        if (rightX * dy >= rightY * dx && dx * leftY >= dy * leftX) this.onSpot(spot);
      }
      const leftExit = previousSide(entry);
      const vertex = starts[leftExit];
      const dx = x[vertex] - eyeX;
      const dy = y[vertex] - eyeY;
      if (rightX * dy <= rightY * dx) {
        side = leftExit;
        continue;
      }
      side = nextSide(entry);
      if (dx * leftY <= dy * leftX) continue;
      this.see(vertex, dx, dy);
      if (twins[leftExit] >= 0 && isWider(dx, dy, leftX, leftY, narrowest)) {
        waiting[top++] = leftExit;
        waiting[top++] = dx;
        waiting[top++] = dy;
        waiting[top++] = leftX;
        waiting[top++] = leftY;
      }
      leftX = dx;
      leftY = dy;
      if (!isWider(rightX, rightY, dx, dy, narrowest)) side = -1;
    }
  }
}

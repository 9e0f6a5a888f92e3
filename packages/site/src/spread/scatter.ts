// Lengths here are in spacings.
import type { Point } from '../chart/chart.js';

/** `cover` brings a line this near to a point. */
const REACH = 0.725;
const STEP = 0.04;

const squareOf = (x: number, y: number): number => Math.floor(x) * 2 ** 26 + Math.floor(y);
const AROUND = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => squareOf(x, y)));

/** Points, filed by the unit square that they are in. */
export class Scatter {
  readonly points: Point[] = [];
  private readonly squares = new Map<number, Point[]>();

  add(point: Point): void {
    const square = squareOf(point.x, point.y);
    this.points.push(point);
    if (!this.squares.get(square)?.push(point)) this.squares.set(square, [point]);
  }

  /** Adds points on a straight line until all of it is within reach of some point. */
  cover(from: Point, to: Point): void {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const heading = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
    const at = (done: number): Point => ({ x: from.x + done * heading.x, y: from.y + done * heading.y });
    for (let done = 0; done < length; ) {
      const ahead = this.coveredAhead(at(done), heading);
      done += ahead;
      if (ahead > 1e-9) continue;
      // The new point goes in the middle of a short gap, or else as far on as still closes its start.
      const longest = Math.min(2 * (REACH - STEP), length - done);
      let gap = STEP;
      while (gap < longest && this.coveredAhead(at(done + gap), heading) === 0) gap += STEP;
      if (done < length) this.add(at(done + Math.min(gap, longest) / 2));
    }
  }

  /** How far a line goes on within reach of one point: 0 if it starts out of reach of all. */
  private coveredAhead({ x, y }: Point, heading: Point): number {
    const square = squareOf(x, y);
    let ahead = 0;
    for (let near = 0; near < 9; near++) {
      for (const point of this.squares.get(square + AROUND[near]) ?? []) {
        const [dx, dy] = [point.x - x, point.y - y];
        const spare = REACH ** 2 - dx * dx - dy * dy;
        const onward = dx * heading.x + dy * heading.y;
        if (spare > -1e-6) ahead = Math.max(ahead, onward + Math.sqrt(Math.max(0, spare + onward * onward)));
      }
    }
    return ahead;
  }
}

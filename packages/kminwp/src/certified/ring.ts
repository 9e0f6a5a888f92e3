import type { Metric } from '@sweepcover/graph-metric';
import type { Walks } from '../span.js';

/** Stands in for Infinity, so that costs can be subtracted. No real path comes near it. */
const NO_WAY = 1e150;

/** The cost of a step in a ring. The nodes from `metric.size` on are gaps: free to enter and to leave. */
export function stepCost(metric: Metric, from: number, to: number): number {
  return from >= metric.size || to >= metric.size ? 0 : Math.min(metric.distance(from, to), NO_WAY);
}

/** The paths as one closed ring, with a gap before each. */
export function joinRing(metric: Metric, walks: Walks): number[] {
  return walks.flatMap((stops, i) => [metric.size + i, ...stops]);
}

/** The shortest `count` paths that keep the order of a ring's points: it is cut at its longest steps. */
export function cutRing(metric: Metric, ring: readonly number[], count: number): Walks {
  const stops = ring.filter((node) => node < metric.size);
  const entries = stops.map((stop, i) => stepCost(metric, stops.at(i - 1) as number, stop));
  const starts = [...stops.keys()]
    .sort((a, b) => entries[b] - entries[a])
    .slice(0, count)
    .sort((a, b) => a - b);
  const twice = stops.concat(stops);
  return starts.map((start, i) => twice.slice(start, starts[i + 1] ?? starts[0] + stops.length));
}

/** A ring as a linked list, for adding and dropping points. */
export class LinkedRing {
  /** −1 for a point that is not in the ring. */
  readonly next: Int32Array;
  readonly previous: Int32Array;

  constructor(
    private readonly metric: Metric,
    private readonly walks: Walks,
  ) {
    this.next = new Int32Array(metric.size + walks.length).fill(-1);
    this.previous = this.next.slice();
    const ring = joinRing(metric, walks);
    for (const [i, node] of ring.entries()) this.link(node, ring[(i + 1) % ring.length]);
  }

  has(point: number): boolean {
    return this.next[point] >= 0;
  }

  /** What it costs to go from one node to another by way of a point. */
  detour(from: number, point: number, to: number): number {
    const { metric } = this;
    return stepCost(metric, from, point) + stepCost(metric, point, to) - stepCost(metric, from, to);
  }

  insertAfter(node: number, point: number): void {
    this.link(point, this.next[node]);
    this.link(node, point);
  }

  remove(point: number): void {
    this.link(this.previous[point], this.next[point]);
    this.next[point] = -1;
  }

  toWalks(): Walks {
    const ring = [this.metric.size];
    for (let node = this.next[ring[0]]; node !== ring[0]; node = this.next[node]) ring.push(node);
    return cutRing(this.metric, ring, this.walks.length);
  }

  private link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }
}

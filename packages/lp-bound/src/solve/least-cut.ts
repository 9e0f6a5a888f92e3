import type { Leg } from '../program.js';

const NOTHING = 1e-9;
const ROOT = -1;
const UNSEEN = -2;

/**
 * Finds the set with the least sum of its points' costs and the capacities of the legs that it cuts. Points of
 * negative cost are sources and the others sinks. Each phase sends all that it can down a breadth-first forest.
 */
export class LeastCut {
  readonly costs: Float64Array;
  readonly capacities: Float64Array;
  work = 0;
  /** Arc 2i runs along leg i, and arc 2i + 1 against it. Those from one point form a list. */
  private readonly heads: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly room: Float64Array;
  private readonly reachedBy: Int32Array;
  private readonly queue: Int32Array;
  /** What a point's subtree can take, and then what it has been given. */
  private readonly demand: Float64Array;

  constructor(size: number, legs: readonly Leg[]) {
    this.costs = new Float64Array(size);
    this.capacities = new Float64Array(legs.length);
    this.heads = new Int32Array(2 * legs.length);
    this.first = new Int32Array(size).fill(-1);
    this.next = new Int32Array(2 * legs.length);
    this.room = new Float64Array(2 * legs.length);
    this.reachedBy = new Int32Array(size);
    this.queue = new Int32Array(size);
    this.demand = new Float64Array(size);
    legs.forEach(({ from, to }, i) => {
      this.link(2 * i, from, to);
      this.link(2 * i + 1, to, from);
    });
  }

  /** The smallest of the cheapest sets with `within` and none of `without`, if it costs less than `limit`. */
  below(limit: number, within: readonly number[], without: readonly number[]): number[] | undefined {
    const { costs, capacities, room } = this;
    for (let arc = 0; arc < room.length; arc++) room[arc] = capacities[arc >> 1];
    this.work += 4 * room.length + costs.length;
    for (const point of without) costs[point] = Infinity;
    let least = 0;
    for (let point = 0; point < costs.length; point++) least += Math.min(0, costs[point]);
    for (const point of within) {
      least += Math.max(0, costs[point]);
      costs[point] = -1e6;
    }
    while (least < limit) {
      const reached = this.search();
      const sent = this.send(reached);
      if (sent < NOTHING) return reached > 0 ? Array.from(this.queue.subarray(0, reached)) : undefined;
      least += sent;
    }
    return undefined;
  }

  private link(arc: number, from: number, to: number): void {
    this.heads[arc] = to;
    this.next[arc] = this.first[from];
    this.first[from] = arc;
  }

  /** Queues the points that the sources still reach, and returns their number. */
  private search(): number {
    const { costs, heads, first, next, room, reachedBy, queue } = this;
    let reached = 0;
    for (let point = 0; point < costs.length; point++) {
      reachedBy[point] = costs[point] < -NOTHING ? ROOT : UNSEEN;
      if (reachedBy[point] === ROOT) queue[reached++] = point;
    }
    for (let i = 0; i < reached; i++) {
      for (let arc = first[queue[i]]; arc >= 0; arc = next[arc]) {
        if (room[arc] <= NOTHING || reachedBy[heads[arc]] !== UNSEEN) continue;
        reachedBy[heads[arc]] = arc;
        queue[reached++] = heads[arc];
      }
    }
    this.work += costs.length + 8 * reached;
    return reached;
  }

  private send(reached: number): number {
    const { costs, heads, room, reachedBy, queue, demand } = this;
    for (let i = 0; i < reached; i++) demand[queue[i]] = Math.max(0, costs[queue[i]]);
    for (let i = reached - 1; i >= 0 && reachedBy[queue[i]] !== ROOT; i--) {
      const arc = reachedBy[queue[i]];
      demand[queue[i]] = Math.min(demand[queue[i]], room[arc]);
      demand[heads[arc ^ 1]] += demand[queue[i]];
    }
    let sent = 0;
    for (let i = 0; i < reached; i++) {
      const point = queue[i];
      const arc = reachedBy[point];
      if (arc === ROOT) {
        demand[point] = Math.min(demand[point], -costs[point]);
        costs[point] += demand[point];
        sent += demand[point];
        continue;
      }
      const given = Math.min(demand[point], demand[heads[arc ^ 1]]);
      const kept = Math.min(given, Math.max(0, costs[point]));
      demand[heads[arc ^ 1]] -= given;
      room[arc] -= given;
      room[arc ^ 1] += given;
      costs[point] -= kept;
      demand[point] = given - kept;
    }
    return sent;
  }
}

import type { Work } from '@sweepcover/graph-metric/internal';
import type { EdgeList } from './edge-list.js';
import { EventQueue } from './event-queue.js';
import type { Incidence } from './incidence.js';
import { EMPTY, type PairingHeaps } from './pairing-heaps.js';

/** An edge counts as tight when what is left of it is this share of the time: the rounding error. */
const TIGHT = 1e-13;
const EVENTS_AT_A_TIME = 4096;

/**
 * Goemans–Williamson moat growth with no root. Each edge is split in two halves that wait in the heaps of
 * their clusters (Hegde, Indyk and Schmidt, 2015), which makes it near-linear in the edges. A point's halves enter
 * the heap one at a time, cheapest first, so most of those that end up inside a cluster never do.
 *
 * The sets that carry duals are numbered as they arise: first the n points, then one for each merge.
 */
export class Growth {
  /** The edge of each merge. */
  readonly mergeEdges: Int32Array;
  /** The set that each set was merged into, or −1. */
  readonly parents: Int32Array;
  readonly duals: Float64Array;
  merges = 0;
  time = 0.0;
  /** The integral of (active clusters − m) over time. */
  lowerBound = 0.0;

  private readonly edges: EdgeList;
  private readonly heaps: PairingHeaps;
  private readonly queue: EventQueue;
  private readonly incidence: Incidence;
  /** For each point, the place in `incidence` of its next half edge. That waits in a heap as the item ~half. */
  private readonly cursors: Int32Array;
  /** For a half edge that has been given a new share, the heap node that stands for it. Its older nodes are stale. */
  private readonly current: Int32Array;
  // A cluster is named by one of its points, through a union-find structure.
  private readonly leaders: Int32Array;
  /** Summed along the way to the leader, inclusive: how long a point has been in inactive clusters. */
  private readonly idle: Float64Array;
  private readonly sizes: Int32Array;
  private readonly sets: Int32Array;
  private readonly roots: Int32Array;
  private readonly births: Float64Array;
  /** When a cluster's slack runs out, or ran out. */
  private readonly deaths: Float64Array;

  constructor(edges: EdgeList, incidence: Incidence, penalties: Float64Array, heaps: PairingHeaps) {
    const n = penalties.length;
    this.edges = edges;
    this.heaps = heaps;
    this.incidence = incidence;
    this.cursors = incidence.starts.slice(0, n);
    this.mergeEdges = new Int32Array(n);
    this.parents = new Int32Array(2 * n).fill(-1);
    this.duals = new Float64Array(2 * n);
    this.queue = new EventQueue(n);
    this.current = new Int32Array(2 * edges.count).fill(EMPTY);
    this.leaders = new Int32Array(n).map((_, point) => point);
    this.idle = new Float64Array(n);
    this.sizes = new Int32Array(n).fill(1);
    this.sets = this.leaders.slice();
    this.roots = new Int32Array(n).fill(EMPTY);
    this.births = new Float64Array(n);
    this.deaths = penalties.slice();
    heaps.clear();
    for (let point = 0; point < n; point++) {
      this.advance(point, point);
      this.schedule(point);
    }
  }

  /** Takes events one at a time until `count` clusters are active, and returns a point of each. */
  *growUntil(count: number): Work<Int32Array> {
    const { queue } = this;
    for (; queue.size > count; this.takeEvents(count)) yield;
    const active = queue.clusters.slice(0, queue.size).sort();
    for (const cluster of active) this.close(cluster);
    return active;
  }

  private takeEvents(count: number): void {
    const { queue, heaps, roots } = this;
    let { lowerBound } = this;
    for (let events = 0; events < EVENTS_AT_A_TIME && queue.size > count; events++) {
      const cluster = queue.clusters[0];
      if (queue.times[0] > this.time) {
        lowerBound += (queue.size - count) * (queue.times[0] - this.time);
        this.time = queue.times[0];
      }
      const node = roots[cluster];
      if (node === EMPTY || heaps.keys[node] > this.deaths[cluster]) {
        this.close(cluster);
        this.deaths[cluster] = this.time;
      } else {
        const item = heaps.item(node);
        const half = item < 0 ? ~item : item;
        roots[cluster] = heaps.pop(node);
        if (this.current[half] === (item < 0 ? EMPTY : node)) this.reach(half, cluster);
        const point = this.edges.ends[half];
        const leader = this.find(point);
        if (item < 0) this.advance(point, leader);
        this.schedule(leader);
      }
    }
    this.lowerBound = lowerBound;
  }

  /** A half edge is used up: its edge is tight, or what is left of it is shared out again. */
  private reach(half: number, cluster: number): void {
    const { time, edges } = this;
    const other = this.find(edges.ends[half ^ 1]);
    if (other === cluster) return;
    this.find(edges.ends[half]);
    const active = this.queue.has(other);
    const load =
      time + (active ? time : this.deaths[other]) - this.idleOf(half, cluster) - this.idleOf(half ^ 1, other);
    const left = edges.costs[half >> 1] - load;
    if (left <= TIGHT * time) {
      this.merge(cluster, other, half >> 1);
      return;
    }
    this.wait(half, cluster, time + (active ? left / 2 : left));
    this.wait(half ^ 1, other, active ? time + left / 2 : this.deaths[other]);
    if (active) this.schedule(other);
  }

  /** Lets the next half edge of a point wait, passing over those that lie inside its cluster or already wait. */
  private advance(point: number, leader: number): void {
    const { cursors, edges, heaps } = this;
    const { starts, halves } = this.incidence;
    while (cursors[point] < starts[point + 1]) {
      const half = halves[cursors[point]++];
      if (this.current[half] !== EMPTY || this.find(edges.ends[half ^ 1]) === leader) continue;
      const node = heaps.single(~half, edges.costs[half >> 1] / 2 + this.idleOf(half, leader));
      this.roots[leader] = heaps.meld(this.roots[leader], node);
      return;
    }
  }

  private merge(cluster: number, other: number, edge: number): void {
    const { time, roots, deaths, idle, sizes } = this;
    let death = deaths[cluster];
    if (this.queue.has(other)) {
      death += deaths[other] - time;
      this.close(other);
    } else {
      // Its moats stood still since it went inactive, so all its events come that much later.
      const pause = time - deaths[other];
      idle[other] += pause;
      if (roots[other] !== EMPTY) this.heaps.keys[roots[other]] += pause;
    }
    this.duals[this.sets[cluster]] = time - this.births[cluster];
    const set = this.leaders.length + this.merges;
    this.mergeEdges[this.merges++] = edge;
    this.parents[this.sets[cluster]] = set;
    this.parents[this.sets[other]] = set;

    const leader = sizes[cluster] >= sizes[other] ? cluster : other;
    const follower = leader === cluster ? other : cluster;
    this.queue.remove(follower);
    this.leaders[follower] = leader;
    idle[follower] -= idle[leader];
    sizes[leader] += sizes[follower];
    roots[leader] = this.heaps.meld(roots[cluster], roots[other]);
    this.sets[leader] = set;
    this.births[leader] = time;
    deaths[leader] = death;
  }

  /** Ends the growth of a cluster's own moat. */
  private close(cluster: number): void {
    this.duals[this.sets[cluster]] = this.time - this.births[cluster];
    this.queue.remove(cluster);
  }

  private wait(half: number, cluster: number, until: number): void {
    const node = this.heaps.single(half, until);
    this.current[half] = node;
    this.roots[cluster] = this.heaps.meld(this.roots[cluster], node);
  }

  private schedule(cluster: number): void {
    const node = this.roots[cluster];
    const death = this.deaths[cluster];
    this.queue.set(cluster, node !== EMPTY && this.heaps.keys[node] < death ? this.heaps.keys[node] : death);
  }

  /** The idle time of a half edge's point, once `find` has hung that point on its leader. */
  private idleOf(half: number, leader: number): number {
    const point = this.edges.ends[half];
    return point === leader ? this.idle[point] : this.idle[point] + this.idle[leader];
  }

  private find(point: number): number {
    const above = this.leaders[point];
    if (this.leaders[above] === above) return above;
    const leader = this.find(above);
    this.idle[point] += this.idle[above];
    this.leaders[point] = leader;
    return leader;
  }
}

import { checkMetric } from './check-metric.js';
import { checkCount } from './checks.js';
import { Clock, type StopOptions, type Work } from './clock.js';
import type { KdTree } from './kd-tree.js';
import { cheaperDistance, type Metric } from './metric.js';
import { checkOptions, type Known, STOP_OPTIONS } from './options.js';
import { indexOf } from './point-index.js';

export interface NeighbourOptions extends StopOptions {
  /** How many neighbours of each point. */
  readonly count: number;
}

const OPTIONS: Known<NeighbourOptions> = { ...STOP_OPTIONS, count: true };

export interface Neighbours {
  /** As many as were asked for, or all the other points if they are fewer. */
  readonly count: number;
  /** The neighbours of point i, nearest first, are at i·count to (i + 1)·count − 1. */
  readonly points: Int32Array;
}

/** The nearest few points seen so far, in order. */
class Shortlist {
  readonly points: Int32Array;
  readonly keys: Float64Array;
  filled = 0;

  constructor(count: number) {
    this.points = new Int32Array(count);
    this.keys = new Float64Array(count);
  }

  admits(key: number): boolean {
    return this.filled < this.keys.length || key < this.keys[this.filled - 1];
  }

  add(point: number, key: number): void {
    const { points, keys } = this;
    let at = this.filled < keys.length ? this.filled++ : this.filled - 1;
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      points[at] = points[at - 1];
    }
    keys[at] = key;
    points[at] = point;
  }
}

/** Offers the points under a node to the shortlist of the point at `place` in the tree's order. */
function descend(tree: KdTree, node: number, place: number, list: Shortlist): void {
  const { coordinates } = tree;
  const x = coordinates[3 * place];
  const y = coordinates[3 * place + 1];
  const z = coordinates[3 * place + 2];
  if (node < tree.firstLeaf) {
    const left = tree.squareToNode(2 * node, x, y, z);
    const right = tree.squareToNode(2 * node + 1, x, y, z);
    const near = left <= right ? 2 * node : 2 * node + 1;
    if (list.admits(Math.min(left, right))) descend(tree, near, place, list);
    if (list.admits(Math.max(left, right))) descend(tree, near ^ 1, place, list);
    return;
  }
  for (let i = tree.start[node]; i < tree.end[node]; i++) {
    const dx = coordinates[3 * i] - x;
    const dy = coordinates[3 * i + 1] - y;
    const dz = coordinates[3 * i + 2] - z;
    const square = dx * dx + dy * dy + dz * dz;
    if (i !== place && list.admits(square)) list.add(tree.order[i], square);
  }
}

/** From the point's own leaf outwards, so that the list is tight before far nodes are tried. */
function climb(tree: KdTree, place: number, list: Shortlist): void {
  let node = 1;
  while (node < tree.firstLeaf) node = place < tree.end[2 * node] ? 2 * node : 2 * node + 1;
  descend(tree, node, place, list);
  const at = 3 * place;
  for (const c = tree.coordinates; node > 1; node >>= 1) {
    if (list.admits(tree.squareToNode(node ^ 1, c[at], c[at + 1], c[at + 2])))
      descend(tree, node ^ 1, place, list);
  }
}

function scan(metric: Metric, point: number, list: Shortlist): void {
  for (let other = 0; other < metric.size; other++) {
    const distance = cheaperDistance(metric, point, other);
    if (other !== point && list.admits(distance)) list.add(other, distance);
  }
}

/**
 * Each point's nearest others, by the cheaper direction. O(n log n) for coordinates and O(n²) for a table.
 * Throws StoppedError when stopped.
 */
export function nearestNeighbours(metric: Metric, options: NeighbourOptions): Neighbours {
  checkMetric(metric);
  checkOptions(options, OPTIONS);
  return new Clock(options).complete(findNeighbours(metric, checkCount('count', options.count)));
}

function* findNeighbours(metric: Metric, wanted: number): Work<Neighbours> {
  const count = Math.min(wanted, metric.size - 1);
  const { tree, order } = indexOf(metric);
  const points = new Int32Array(metric.size * count);
  const list = new Shortlist(count);
  for (let place = 0; place < metric.size && count > 0; place++) {
    if (place % 256 === 0) yield;
    list.filled = 0;
    if (tree) climb(tree, place, list);
    else scan(metric, place, list);
    points.set(list.points, order[place] * count);
  }
  return { count, points };
}

const SHARED_COUNT = 16;
const shared = new WeakMap<Metric, Neighbours>();

/** The neighbour lists that the solvers share, built once for a metric. */
export function* findSharedNeighbours(metric: Metric): Work<Neighbours> {
  // No `??` here: the CommonJS build would wrap the `yield` in a function.
  if (!shared.has(metric)) shared.set(metric, yield* findNeighbours(metric, SHARED_COUNT));
  return shared.get(metric) as Neighbours;
}

export function sharedNeighbours(metric: Metric, clock: Clock): Neighbours {
  return shared.get(metric) ?? clock.complete(findSharedNeighbours(metric));
}

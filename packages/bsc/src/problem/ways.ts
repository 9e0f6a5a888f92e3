import { type Metric, metricFromData } from '@sweepcover/graph-metric';
import { type Clock, showsTriangleViolation, unlessStopped } from '@sweepcover/graph-metric/internal';

/** Up to this many points, every point is tried as a stop on the way, however little time there is. */
const SMALL = 300;
/** On a larger matrix, a way goes on from each point only to so many of its nearest that this bounds the work. */
const MOST_WORK = 3e7;
const LEAST_ARCS = 8;
/** A way must be shorter by more than rounding. */
const GAIN = 1 - 1e-9;

/** What a way through third points has to respect. */
export interface Passage {
  /** What a stop at each point costs, as a length. */
  readonly tolls: Float64Array;
  /** Whether a way that leaves one point may stop at another. */
  allows(from: number, via: number): boolean;
}

/** The shortest ways in a matrix that makes some of them go through third points. */
export class Ways {
  private constructor(
    /** The length of each way, with the tolls on it. */
    readonly metric: Metric,
    /** For each pair, 1 + the last stop before the end; 0 for the direct leg. −1 − that if the way back is shorter, and serves reversed. */
    private readonly before: Int16Array,
  ) {}

  /** Undefined if no way was found that is shorter than its direct leg, or there was no time to look. */
  static async of(metric: Metric, passage: Passage, clock: Clock): Promise<Ways | undefined> {
    const { size, symmetric } = metric;
    if (metric.kind !== 'matrix' || !unlessStopped(() => showsTriangleViolation(metric, clock)))
      return undefined;
    const direct = metric.data.values;
    const width = Math.min(size, Math.max(LEAST_ARCS, Math.floor(MOST_WORK / size ** 2)));
    const arcs = new Int32Array(size * width);
    const values = direct.slice();
    const before = new Int16Array(size * size);
    for (let step = 0; step < 2 * size; step++) {
      const from = step % size;
      const row = <T extends Float64Array | Int16Array>(all: T): T =>
        all.subarray(from * size, (from + 1) * size) as T;
      if (step < size) nearest(row(direct), arcs.subarray(from * width, (from + 1) * width));
      else relax({ from, direct, arcs, passage }, row(values), row(before));
      if (size > SMALL && clock.expired) return undefined;
      await clock.breathe();
    }
    for (let a = 0; symmetric && a < size; a++) {
      for (let b = 0; b < a; b++) {
        const [worse, better] = values[a * size + b] > values[b * size + a] ? [a, b] : [b, a];
        if (values[worse * size + better] === values[better * size + worse]) continue;
        values[worse * size + better] = values[better * size + worse];
        before[worse * size + better] = -before[worse * size + better] - 1;
      }
    }
    if (before.every((stop) => stop === 0)) return undefined;
    return new Ways(metricFromData({ kind: 'matrix', size, symmetric, values }), before);
  }

  /** A closed walk with the stops on its ways. */
  expand(stops: readonly number[]): number[] {
    return stops.flatMap((from, i) => [from, ...this.between(from, stops[(i + 1) % stops.length])]);
  }

  private between(from: number, to: number): number[] {
    const { size } = this.metric;
    if (this.before[from * size + to] < 0) return this.between(to, from).reverse();
    const last = (end: number): number => {
      const code = this.before[from * size + end];
      return (code < 0 ? -1 - code : code) - 1;
    };
    const way: number[] = [];
    for (let via = last(to); via >= 0; via = last(via)) way.push(via);
    return way.reverse();
  }
}

/** Fills `points` with those of the least distances. */
function nearest(distances: Float64Array, points: Int32Array): void {
  for (let point = 0; point < distances.length; point++) {
    let at = Math.min(point, points.length - 1);
    if (point > at && distances[point] >= distances[points[at]]) continue;
    for (; at > 0 && points.length < distances.length && distances[points[at - 1]] > distances[point]; at--)
      points[at] = points[at - 1];
    points[at] = point;
  }
}

interface Search {
  readonly from: number;
  readonly direct: Float64Array;
  readonly arcs: Int32Array;
  readonly passage: Passage;
}

/** The ways from one point, by correcting labels: a point whose way has shortened is looked at again. */
function relax({ from, direct, arcs, passage }: Search, lengths: Float64Array, before: Int16Array): void {
  const size = lengths.length;
  const width = arcs.length / size;
  const queue = Array.from(lengths.keys());
  const queued = new Uint8Array(size).fill(1);
  // The nearest few may be hubs, which lead to more points than they have arcs.
  const hubs = new Set(arcs.subarray(from * width, from * width + Math.min(width, LEAST_ARCS)));
  for (const via of queue) {
    queued[via] = 0;
    const reached = lengths[via] + passage.tolls[via];
    if (via === from || reached === Infinity || !passage.allows(from, via)) continue;
    const all = hubs.has(via);
    for (let i = 0; i < (all ? size : width); i++) {
      const to = all ? i : arcs[via * width + i];
      const length = reached + direct[via * size + to];
      if (!(length < GAIN * lengths[to])) continue;
      lengths[to] = length;
      before[to] = via + 1;
      if (!queued[to]) queue.push(to);
      queued[to] = 1;
    }
  }
}

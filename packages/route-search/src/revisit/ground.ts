import { type Metric, metricFromData, type Neighbours } from '@sweepcover/graph-metric';
import type { Problem } from '../problem.js';

/** Up to this many points, a table of the distances fits the cache and is faster than working them out. */
const LARGEST_TABLE = 600;

export type Rules = Pick<Problem, 'weights' | 'periods' | 'services' | 'bases' | 'endurance'>;

/** The points and the rules, as the search for laps that revisit reads them. */
export class Ground {
  readonly metric: Metric;
  readonly size: number;
  readonly neighbours: Neighbours;
  readonly weights: Float64Array;
  readonly periods: Float64Array;
  readonly services: Float64Array;
  readonly bases: readonly number[];
  readonly endurance: number;
  readonly isBase: Uint8Array;
  /** The length that stands in for a leg with no way, so that sums stay finite. */
  readonly far: number;
  private readonly distances: Metric;

  constructor(metric: Metric, neighbours: Neighbours, rules: Rules) {
    const { size, symmetric, kind } = metric;
    this.metric = metric;
    this.size = size;
    this.neighbours = neighbours;
    this.weights = rules.weights;
    this.periods = rules.periods;
    this.services = rules.services;
    this.bases = rules.bases;
    this.endurance = rules.endurance;
    this.isBase = new Uint8Array(size);
    for (const base of rules.bases) this.isBase[base] = 1;
    const tabled = kind === 'matrix' || kind === 'graph';
    this.far = tabled ? 1000 * longestOf(metric.data.values) : Infinity;
    this.distances =
      tabled || size > LARGEST_TABLE
        ? metric
        : metricFromData({
            kind: 'matrix',
            size,
            symmetric,
            values: new Float64Array(size * size).map((_, at) => metric.distance((at / size) | 0, at % size)),
          });
  }

  leg(from: number, to: number): number {
    return Math.min(this.distances.distance(from, to), this.far);
  }

  lengthOf(stops: readonly number[]): number {
    return stops.reduce((sum, stop, i) => sum + this.leg(stop, stops[(i + 1) % stops.length]), 0);
  }

  /** The base with the shortest round trip to a point. */
  homeOf(point: number): number {
    let home = -1;
    let shortest = Infinity;
    for (const base of this.bases) {
      const trip = base === point ? -1 : this.leg(base, point) + this.leg(point, base);
      if (trip < shortest) {
        shortest = trip;
        home = base;
      }
    }
    return home;
  }
}

function longestOf(distances: Float64Array): number {
  let longest = 0;
  for (let i = 0; i < distances.length; i++)
    if (distances[i] > longest && distances[i] < Infinity) longest = distances[i];
  return longest || 1;
}

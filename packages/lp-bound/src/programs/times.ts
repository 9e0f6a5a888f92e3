// Tables of times, row by row. Any time may be taken as shorter than it is: that only relaxes the problem.
import type { Metric } from '@sweepcover/graph-metric';
import { SAFETY } from '@sweepcover/mop/internal';
import type { Budget } from '../solve/budget.js';

/** Longer journeys and stays count as this long, which keeps the program's numbers in range. */
const LONGEST_JOURNEY = 1e6;
const LONGEST_STAY = 1e4;

/** A time as a multiple of `unit`, shortened by more than `verify` forgives and rounding can add. */
function scaled(time: number, unit: number, longest: number): number {
  return Math.min(longest, Math.min(time, Number.MAX_VALUE) / unit) * (1 - 2 * SAFETY);
}

export function scaledStays(services: Float64Array, unit: number): Float64Array {
  return services.map((service) => scaled(service, unit, LONGEST_STAY));
}

/** The time from the middle of a stay at one point to the middle of one at another. */
export function legTimes(metric: Metric, speed: number, unit: number, stays: Float64Array): Float64Array {
  const { size } = metric;
  const times = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      if (to === from) continue;
      const distance = metric.distance(from, to);
      times[from * size + to] =
        distance === Infinity
          ? Infinity
          : scaled(distance / speed, unit, LONGEST_JOURNEY) + (stays[from] + stays[to]) / 2;
    }
  }
  return times;
}

/**
 * Lowers each time to that of the quickest chain of legs, and notes in `via` a point on that chain. False if the
 * budget ran out first.
 */
export async function shorten(
  times: Float64Array,
  size: number,
  budget: Budget,
  via?: Int32Array,
): Promise<boolean> {
  for (let middle = 0; middle < size; middle++) {
    if (!(await budget.lasts())) return false;
    budget.spend(2 * size * size);
    shortenThrough(times, size, middle, via);
  }
  return true;
}

function shortenThrough(times: Float64Array, size: number, middle: number, via?: Int32Array): void {
  const onward = times.subarray(middle * size, (middle + 1) * size);
  for (let from = 0, at = 0; from < size; from++) {
    const first = times[from * size + middle];
    for (let to = 0; to < size; to++, at++) {
      if (first + onward[to] >= times[at]) continue;
      times[at] = first + onward[to];
      if (via) via[at] = middle;
    }
  }
}

/** The least of start + the time of a chain of legs, from any point to each, or from each if `backwards`. */
export function quickest(times: Float64Array, starts: Float64Array, backwards: boolean): Float64Array {
  const size = starts.length;
  const best = starts.slice();
  const settled = new Uint8Array(size);
  for (let round = 0; round < size; round++) {
    let from = -1;
    for (let point = 0; point < size; point++)
      if (!settled[point] && (from < 0 || best[point] < best[from])) from = point;
    settled[from] = 1;
    for (let to = 0; to < size; to++)
      best[to] = Math.min(best[to], best[from] + times[backwards ? to * size + from : from * size + to]);
  }
  return best;
}

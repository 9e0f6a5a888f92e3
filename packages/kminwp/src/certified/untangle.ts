import type { Metric } from '@sweepcover/graph-metric';
import { type Clock, sharedNeighbours } from '@sweepcover/graph-metric/internal';
import type { Walks } from '../span.js';
import { cutRing, joinRing, stepCost } from './ring.js';

const MOST_PASSES = 8;

/** 2-opt between neighbours on the ring of all paths, so it also swaps their ends. One-way costs rule it out. */
export function untangle(metric: Metric, walks: Walks, clock: Clock): Walks {
  if (!metric.symmetric) return walks;
  const { count, points: neighbours } = sharedNeighbours(metric, clock);
  const ring = joinRing(metric, walks);
  const places = new Int32Array(metric.size + walks.length).fill(-1);
  for (const [place, node] of ring.entries()) places[node] = place;
  const wrap = (place: number): number => (place + ring.length) % ring.length;

  /** Reversing the rest of the ring instead gives the same paths, so the shorter side is taken. */
  function reverse(first: number, last: number): void {
    const size = wrap(last - first) + 1;
    const [start, length] = 2 * size <= ring.length ? [first, size] : [last + 1, ring.length - size];
    for (let low = start, high = start + length - 1; low < high; low++, high--) {
      const node = ring[wrap(low)];
      ring[wrap(low)] = ring[wrap(high)];
      ring[wrap(high)] = node;
      places[ring[wrap(low)]] = wrap(low);
      places[node] = wrap(high);
    }
  }

  /** Tries to trade the step on one side of a stop for a shorter one to a neighbour. */
  function improve(stop: number, side: 1 | -1): boolean {
    const beside = ring[wrap(places[stop] + side)];
    const step = stepCost(metric, stop, beside);
    for (let i = stop * count; i < (stop + 1) * count; i++) {
      const other = neighbours[i];
      const join = stepCost(metric, stop, other);
      if (join >= step) break;
      if (places[other] < 0) continue;
      const beyond = ring[wrap(places[other] + side)];
      if (join + stepCost(metric, beside, beyond) >= step + stepCost(metric, other, beyond)) continue;
      if (side === 1) reverse(places[beside], places[other]);
      else reverse(places[other], places[beside]);
      return true;
    }
    return false;
  }

  const stops = walks.flat();
  for (let pass = 0, improved = true; improved && pass < MOST_PASSES; pass++) {
    improved = false;
    for (let i = 0; i < stops.length; i++) {
      if (i % 256 === 0) clock.throwIfExpired();
      if (improve(stops[i], 1) || improve(stops[i], -1)) improved = true;
    }
  }
  return cutRing(metric, ring, walks.length);
}

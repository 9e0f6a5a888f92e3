import type { Metric } from '@sweepcover/graph-metric';
import { type Clock, indexOf, sharedNeighbours } from '@sweepcover/graph-metric/internal';
import { EventQueue } from '@sweepcover/pcf-lmp/internal';
import { countStops, type Walks } from '../span.js';
import { LinkedRing } from './ring.js';

/** Adds points until there are `points`, each time the one that is cheapest to put beside a neighbour. */
export function grow(metric: Metric, walks: Walks, points: number, clock: Clock): Walks {
  const neighbours = sharedNeighbours(metric, clock);
  const ring = new LinkedRing(metric, walks);
  const queue = new EventQueue(metric.size);
  // For each waiting point, the node that it is to follow, and what that cost when it was last looked at.
  const slots = new Int32Array(metric.size);
  const costs = new Float64Array(metric.size).fill(Infinity);

  function offer(point: number, slot: number): void {
    const cost = ring.detour(slot, point, ring.next[slot]);
    if (cost >= costs[point]) return;
    costs[point] = cost;
    slots[point] = slot;
    queue.set(point, cost);
  }

  function offerAround(stop: number): void {
    for (let i = stop * neighbours.count; i < (stop + 1) * neighbours.count; i++) {
      const point = neighbours.points[i];
      if (ring.has(point)) continue;
      offer(point, stop);
      offer(point, ring.previous[stop]);
    }
  }

  for (const stop of walks.flat()) offerAround(stop);
  for (let count = countStops(walks); count < points; ) {
    if (count % 256 === 0 || queue.size === 0) clock.throwIfExpired();
    if (queue.size === 0) {
      const end = ring.previous[metric.size];
      offer(nearestOutside(metric, ring, end), end);
    }
    const point = queue.clusters[0];
    const slot = slots[point];
    const promised = costs[point];
    // Another point may have taken the slot since. Then this one waits again, at the new cost.
    costs[point] = Infinity;
    offer(point, slot);
    offer(point, ring.next[slot]);
    if (costs[point] > promised) continue;
    queue.remove(point);
    ring.insertAfter(slots[point], point);
    offerAround(point);
    count++;
  }
  return ring.toWalks();
}

/** If there is no way to any point outside the ring, the first of them. */
function nearestOutside(metric: Metric, ring: LinkedRing, from: number): number {
  const outside = { mayHold: (): boolean => true, wants: (point: number): boolean => !ring.has(point) };
  const nearest = indexOf(metric).nearest(from, Infinity, outside);
  return nearest >= 0 ? nearest : ring.next.indexOf(-1);
}

import type { Clock } from '../clock.js';
import type { Hierarchy } from './hierarchy.js';
import { Search } from './search.js';

/**
 * The downward arcs that lead to some terminal, between slots that stand for vertices. The arcs into slot s come
 * from later slots, and are those from `first[s]` up to `first[s + 1]`. The core has the last slots, and no arcs.
 */
interface Descent {
  /** The slot of each vertex, or -1. */
  readonly slots: Int32Array;
  readonly slotCount: number;
  readonly first: Int32Array;
  readonly tails: Int32Array;
  readonly lengths: Float64Array;
}

/** How many sources share a sweep, which is then bound by arithmetic and not by memory. */
const LANES = 4;

function descentTo(terminals: Int32Array, { order, downward }: Hierarchy): Descent {
  const needed = new Uint8Array(downward.start.length);
  const slots = new Int32Array(needed.length).fill(-1);
  for (const vertex of terminals) needed[vertex] = 1;
  const first = [0];
  const tails: number[] = [];
  const lengths: number[] = [];
  let slotCount = 0;
  for (const vertex of order) {
    if (!needed[vertex]) continue;
    slots[vertex] = slotCount++;
    for (let arc = downward.start[vertex], end = arc + downward.count[vertex]; arc < end; arc++) {
      needed[downward.other[arc]] = 1;
      tails.push(downward.other[arc]);
      lengths.push(downward.length[arc]);
    }
    first.push(tails.length);
  }
  for (let vertex = 0; vertex < needed.length; vertex++) {
    if (needed[vertex] && slots[vertex] < 0) slots[vertex] = slotCount++;
  }
  return {
    slots,
    slotCount,
    first: Int32Array.from(first),
    tails: Int32Array.from(tails, (vertex) => slots[vertex]),
    lengths: Float64Array.from(lengths),
  };
}

function climb(
  search: Search,
  source: number,
  slots: Int32Array,
  distance: Float64Array,
  lane: number,
): void {
  search.start(source);
  while (search.heap.size > 0) {
    const vertex = search.heap.pop();
    if (slots[vertex] >= 0) distance[LANES * slots[vertex] + lane] = search.distance[vertex];
    search.expand(vertex, Infinity);
  }
}

function descend({ first, tails, lengths }: Descent, distance: Float64Array): void {
  for (let slot = first.length - 2; slot >= 0; slot--) {
    const head = LANES * slot;
    let a = distance[head];
    let b = distance[head + 1];
    let c = distance[head + 2];
    let d = distance[head + 3];
    for (let arc = first[slot], end = first[slot + 1]; arc < end; arc++) {
      const tail = LANES * tails[arc];
      const length = lengths[arc];
      if (distance[tail] + length < a) a = distance[tail] + length;
      if (distance[tail + 1] + length < b) b = distance[tail + 1] + length;
      if (distance[tail + 2] + length < c) c = distance[tail + 2] + length;
      if (distance[tail + 3] + length < d) d = distance[tail + 3] + length;
    }
    distance[head] = a;
    distance[head + 1] = b;
    distance[head + 2] = c;
    distance[head + 3] = d;
  }
}

/**
 * All distances among the terminals, row by row: for each, a search upward and one sweep down
 * (RPHAST: Delling, Goldberg and Werneck, 2011).
 */
export function distanceTable(hierarchy: Hierarchy, terminals: Int32Array, clock: Clock): Float64Array {
  const size = terminals.length;
  const descent = descentTo(terminals, hierarchy);
  const columns = terminals.map((vertex) => LANES * descent.slots[vertex]);
  const search = new Search(hierarchy.upward);
  const distance = new Float64Array(LANES * descent.slotCount);
  const table = new Float64Array(size * size);
  for (let top = 0; top < size; top += LANES) {
    clock.throwIfExpired();
    const lanes = Math.min(LANES, size - top);
    distance.fill(Infinity);
    for (let lane = 0; lane < lanes; lane++)
      climb(search, terminals[top + lane], descent.slots, distance, lane);
    descend(descent, distance);
    for (let lane = 0; lane < lanes; lane++) {
      const row = (top + lane) * size;
      for (let column = 0; column < size; column++) table[row + column] = distance[columns[column] + lane];
    }
  }
  return table;
}

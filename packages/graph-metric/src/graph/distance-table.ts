import type { Clock } from '../clock.js';
import type { Hierarchy } from './hierarchy.js';
import { Search } from './search.js';

/** The downward arcs that lead to some terminal, from the top down, between slots that stand for vertices. */
interface Descent {
  /** The slot of each vertex, or -1. */
  readonly slots: Int32Array;
  readonly slotCount: number;
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly lengths: Float64Array;
}

function descentTo(terminals: Int32Array, { order, downward }: Hierarchy): Descent {
  const slots = new Int32Array(downward.start.length).fill(-1);
  let slotCount = 0;
  const slotOf = (vertex: number): number => {
    if (slots[vertex] < 0) slots[vertex] = slotCount++;
    return slots[vertex];
  };
  terminals.forEach(slotOf);
  const [tails, heads, lengths]: number[][] = [[], [], []];
  for (const vertex of order) {
    if (slots[vertex] < 0) continue;
    for (let arc = downward.start[vertex], end = arc + downward.count[vertex]; arc < end; arc++) {
      tails.push(slotOf(downward.other[arc]));
      heads.push(slots[vertex]);
      lengths.push(downward.length[arc]);
    }
  }
  return {
    slots,
    slotCount,
    tails: Int32Array.from(tails).reverse(),
    heads: Int32Array.from(heads).reverse(),
    lengths: Float64Array.from(lengths).reverse(),
  };
}

function descend({ tails, heads, lengths }: Descent, distance: Float64Array): void {
  for (let arc = 0; arc < tails.length; arc++) {
    distance[heads[arc]] = Math.min(distance[heads[arc]], distance[tails[arc]] + lengths[arc]);
  }
}

/**
 * All distances among the terminals, row by row: for each, a search upward and one sweep down
 * (RPHAST: Delling, Goldberg and Werneck, 2011).
 */
export function distanceTable(hierarchy: Hierarchy, terminals: Int32Array, clock: Clock): Float64Array {
  const size = terminals.length;
  const descent = descentTo(terminals, hierarchy);
  const { slots } = descent;
  const columns = terminals.map((vertex) => slots[vertex]);
  const search = new Search(hierarchy.upward);
  const distance = new Float64Array(descent.slotCount);
  const table = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    clock.throwIfExpired();
    distance.fill(Infinity);
    search.start(terminals[row]);
    while (search.heap.size > 0) {
      const vertex = search.heap.pop();
      if (slots[vertex] >= 0) distance[slots[vertex]] = search.distance[vertex];
      search.expand(vertex, Infinity);
    }
    descend(descent, distance);
    for (let column = 0; column < size; column++) table[row * size + column] = distance[columns[column]];
  }
  return table;
}

import { checkLength, reject } from '@sweepcover/graph-metric/internal';

/** Gives the index of the point with an id, or −1. */
export type FindPoint = (id: string) => number;

/** Without ids, points go by their numbers from 1. */
export function pointFinder(size: number, ids: readonly string[] | undefined): FindPoint {
  if (ids) return hashIds(size, ids);
  return (id) => {
    const row = Number(id) | 0;
    return row >= 1 && row <= size && String(row) === id ? row - 1 : -1;
  };
}

/** An open hash table of known size: on 100,000 ids, growing a Map would be half the work of `verify`. */
function hashIds(size: number, ids: readonly string[]): FindPoint {
  checkLength('ids', ids, size);
  const shift = Math.clz32(2 * size);
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const slotOf = (id: string): number => {
    let hash = 1;
    for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ id.charCodeAt(i), 0x9e3779b1);
    let slot = hash >>> shift;
    while (slots[slot] >= 0 && ids[slots[slot]] !== id) slot = (slot + 1) % slots.length;
    return slot;
  };
  for (let point = 0; point < size; point++) {
    const id = ids[point];
    const slot = typeof id === 'string' ? slotOf(id) : reject(`ids[${point}]`, 'a string', id);
    if (slots[slot] >= 0) reject(`ids[${point}]`, 'unlike every other id', id);
    slots[slot] = point;
  }
  return (id) => (typeof id === 'string' ? slots[slotOf(id)] : -1);
}

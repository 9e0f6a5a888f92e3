import type { Rings } from './rings.js';

/** A `shape` is a whole number below this. */
export const OR_OPT_SHAPES = 12;

/**
 * Moves up to three consecutive points, of which `end` is one end, so that `end` lies beside `target`.
 * `shape` picks the variant: bit 0 which end it is, bit 1 the side of the target, the rest the length less 1.
 */
export function orOpt(rings: Rings, end: number, target: number, shape: number, allowance: number): boolean {
  const { next, previous, out, size, team } = rings;
  const length = 1 + (shape >> 2);
  const forwards = (shape & 1) === 0;
  const afterTarget = (shape & 2) === 0;
  if (end >= size || rings.count[team[end]] <= length) return false;
  const onwards = forwards ? next : previous;
  let otherEnd = end;
  for (let i = 1; i < length; i++) {
    otherEnd = onwards[otherEnd];
    if (otherEnd >= size || otherEnd === target) return false;
  }
  const before = previous[forwards ? end : otherEnd];
  const last = forwards ? otherEnd : end;
  const left = afterTarget ? target : previous[target];
  if (left === before || left === last) return false;

  const entry = afterTarget ? end : otherEnd;
  const exit = afterTarget ? otherEnd : end;
  const added = rings.places.distance(left, entry) + rings.places.distance(exit, next[left]) - out[left];
  const saved = out[before] + out[last] - rings.places.distance(before, next[last]);
  // An estimate: the stretch's own workload counts only once the move is made.
  const estimate =
    team[left] === team[end]
      ? rings.ledger.quote(team[end], added - saved)
      : rings.ledger.quote(team[left], added) + rings.ledger.quote(team[end], -saved);
  if (estimate >= allowance) return false;

  const { periods } = rings.model.problem;
  const headway = rings.headway[team[left]];
  const towardsExit = forwards === afterTarget ? next : previous;
  for (let i = 0, node = entry, after = left; i < length; i++) {
    if (periods[node] < headway || rings.isPinned[node] === 1) return rings.settle(-Infinity);
    const following = towardsExit[node];
    rings.unlink(node);
    rings.link(node, after);
    after = node;
    node = following;
  }
  return rings.settle(allowance);
}

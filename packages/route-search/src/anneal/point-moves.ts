import { NONE, type Rings } from './rings.js';

/** Whether a point is on no loop, and could be put on one. */
export function isFree(rings: Rings, point: number): boolean {
  return rings.team[point] === NONE && rings.isPlaceable[point] === 1;
}

/** Puts a free point on the leg that leaves `after`. */
export function addPoint(rings: Rings, point: number, after: number, allowance: number): boolean {
  const { places } = rings;
  const team = rings.team[after];
  if (rings.periods[point] < rings.headway[team]) return false;
  const detour = places.distance(after, point) + places.distance(point, rings.next[after]) - rings.out[after];
  if (rings.quote(after, detour + rings.stay(point, team)) - rings.weights[point] >= allowance) return false;
  rings.link(point, after);
  rings.commit();
  return true;
}

/** What is lost, less what is saved, by leaving out a linked node: Infinity if it has to stay. */
export function removalCost(rings: Rings, node: number): number {
  const team = rings.team[node];
  if (node >= rings.size || rings.count[team] === 1 || rings.model.isRequired[node] === 1) return Infinity;
  const before = rings.previous[node];
  const saved = rings.out[before] + rings.out[node] - rings.places.distance(before, rings.next[node]);
  return rings.weights[node] + rings.quote(node, -saved - rings.stay(node, team));
}

export function dropPoint(rings: Rings, node: number, allowance: number): boolean {
  if (removalCost(rings, node) >= allowance) return false;
  rings.unlink(node);
  rings.commit();
  return true;
}

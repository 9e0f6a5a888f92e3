import type { Model } from '../model.js';

/** For each model, range and first base: the base before each other one on the way to it. */
const known = new WeakMap<Model, Map<string, Map<number, number>>>();

/** The bases on the shortest way from one base to another in hops of at most `range`. Empty if there is none. */
export function hopsBetween(model: Model, from: number, to: number, range: number): number[] {
  if (model.leg(from, to) <= range) return [to];
  const trees = known.get(model) ?? new Map<string, Map<number, number>>();
  const key = `${range} ${from}`;
  const before = trees.get(key) ?? hopTree(model, from, range);
  known.set(model, trees.set(key, before));
  const hops: number[] = [];
  for (let base = to; before.has(base); base = before.get(base) as number) hops.push(base);
  return hops.reverse();
}

/** Dijkstra's method over the bases. */
function hopTree(model: Model, from: number, range: number): Map<number, number> {
  const before = new Map<number, number>();
  const open = new Map(model.problem.bases.map((base) => [base, base === from ? 0 : Infinity]));
  for (let base: number | undefined = from; base !== undefined; ) {
    const here: number = base;
    const way = open.get(here) as number;
    open.delete(here);
    base = undefined;
    let nearest = Infinity;
    for (const [other, old] of open) {
      const hop = model.leg(here, other);
      const length = hop <= range && way + hop < old ? way + hop : old;
      if (length < old) {
        open.set(other, length);
        before.set(other, here);
      }
      if (length < nearest) {
        nearest = length;
        base = other;
      }
    }
  }
  return before;
}

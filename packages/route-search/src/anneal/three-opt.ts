import type { Rings } from './rings.js';
import { twoOpt } from './two-opt.js';

/**
 * Looks for three legs of one loop to trade for three others, starting with the one from `b` to the stop before
 * it, or after it if not `forwards`. As in Lin and Kernighan's method, each new leg leads to a neighbour, and
 * the trade must be ahead at every stage: a–b, c–d and e–f give way to b–c, d–e and f–a. For symmetric costs.
 */
export function threeOpt(rings: Rings, b: number, forwards: boolean, allowance: number): boolean {
  const { team, trip, out, size, places } = rings;
  const { nearness } = rings.model;
  const { count, points } = rings.model.problem.neighbours;
  const onwards = forwards ? rings.next : rings.previous;
  const back = forwards ? rings.previous : rings.next;
  const a = back[b];
  const ab = forwards ? a : b;
  for (let i = b * count; i < (b + 1) * count && nearness[i] < out[ab]; i++) {
    const c = points[i];
    if (team[c] !== team[b] || c === onwards[b] || c === a) continue;
    for (let side = 0; side < 2; side++) {
      // With d before c, the first two trades alone would leave a loop. With d after c, they would leave two.
      const d = side === 0 ? back[c] : onwards[c];
      const cd = forwards === (side === 0) ? d : c;
      if (d >= size || d === a || trip[cd] !== trip[ab]) continue;
      const gain = out[ab] - nearness[i] + out[cd];
      for (let j = d * count; j < (d + 1) * count && nearness[j] < gain; j++) {
        const e = points[j];
        if (team[e] !== team[b] || e === a || e === onwards[d] || e === back[d]) continue;
        const within = forwards ? rings.isBetween(b, e, c) : rings.isBetween(c, e, b);
        if (side === 1 && !within) continue;
        for (let way = within ? 0 : 1, last = side === 1 ? 1 : way; way <= last; way++) {
          const f = way === 0 ? onwards[e] : back[e];
          const ef = forwards === (way === 0) ? e : f;
          if (f === a || trip[ef] !== trip[ab]) continue;
          const change = nearness[j] + places.distance(f, a) - gain - out[ef];
          if (rings.quote(ab, change) >= allowance) continue;
          return trade(rings, side + side * way, a, b, c, d, e, f);
        }
      }
    }
  }
  return false;
}

/** Makes the trade by two or three reversals. */
function trade(rings: Rings, kind: number, ...[a, b, c, d, e, f]: number[]): boolean {
  if (kind === 0) {
    cross(rings, a, b, d, c);
    cross(rings, a, d, f, e);
  } else if (kind === 1) {
    cross(rings, a, b, c, d);
    cross(rings, a, c, f, e);
    cross(rings, c, e, b, d);
  } else {
    cross(rings, a, b, f, e);
    cross(rings, b, e, c, d);
  }
  return true;
}

/** Replaces p–q and r–s, which run the same way round, by p–r and q–s. */
function cross(rings: Rings, p: number, q: number, r: number, s: number): void {
  const { next } = rings;
  if (next[p] === q && next[r] === s) twoOpt(rings, p, r, Infinity);
  else if (next[q] === p && next[s] === r) twoOpt(rings, q, s, Infinity);
}

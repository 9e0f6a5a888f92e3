import { NONE, type Rings } from './rings.js';

/** With one-way costs a stretch is priced leg by leg, so only short ones are tried. */
const LONGEST_ONE_WAY_STRETCH = 60;

/** Replaces the legs that leave `a` and `c` by a–c and by the leg between their successors. */
export function twoOpt(rings: Rings, a: number, c: number, allowance: number): boolean {
  const { next, out } = rings;
  if (rings.team[a] !== rings.team[c] || rings.trip[a] !== rings.trip[c]) return false;
  const b = next[a];
  const d = next[c];
  if (b === c || d === a || a === c) return false;
  const change = rings.places.distance(a, c) + rings.places.distance(b, d) - out[a] - out[c];
  if (rings.quote(a, change) >= allowance) return false;
  if (!rings.model.metric.symmetric) return turn(rings, b, c, allowance) || turn(rings, d, a, allowance);

  // Either of the two stretches may be turned around: the shorter, or the one that lies within a trip.
  if (rings.limited ? leadsTo(rings, b, c, d, a) : rings.isShorterWay(b, c)) rings.reverse(b, c);
  else rings.reverse(d, a);
  return true;
}

/** Walks both stretches at once, and says whether it is the first that ends without passing an anchor. */
function leadsTo({ next, size }: Rings, b: number, c: number, d: number, a: number): boolean {
  for (let x = b, y = d; ; ) {
    if (x === c && c < size) return true;
    if (y === a && a < size) return false;
    if (x < size) x = next[x];
    if (y < size) y = next[y];
  }
}

/** Turns a stretch around, priced in the direction travelled. */
function turn(rings: Rings, first: number, last: number, allowance: number): boolean {
  const { next, out } = rings;
  const before = rings.previous[first];
  let change =
    rings.places.distance(before, last) + rings.places.distance(first, next[last]) - out[before] - out[last];
  for (let node = first, walked = 0; node !== NONE; walked++) {
    if (walked > LONGEST_ONE_WAY_STRETCH || (rings.limited && node >= rings.size)) return false;
    if (node !== last) change += rings.places.distance(next[node], node) - out[node];
    node = node === last ? NONE : next[node];
  }
  if (rings.quote(before, change) >= allowance) return false;
  rings.reverse(first, last);
  return true;
}

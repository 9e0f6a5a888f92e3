import { BREAK } from '../problem.js';
import type { Random } from '../random.js';
import { NONE, type Rings } from './rings.js';
import type { RuinRecreate } from './ruin-recreate.js';

/** Changes where the paths break, or where a loop calls at a base, near the linked point `point`. */
export function moveAnchor(
  rings: Rings,
  rebuild: RuinRecreate,
  point: number,
  random: Random,
  allowance: number,
): boolean {
  const anchor = rings.size + random.below(rings.next.length - rings.size);
  if (rings.team[anchor] !== NONE && rings.site[anchor] === BREAK)
    return moveBreak(rings, anchor, point, allowance);
  if (rings.team[anchor] === NONE) return addVisit(rings, rebuild, anchor, point, random, allowance);
  if (!mayLoseVisit(rings, anchor) || rings.anchors[rings.team[anchor]] === 1) return false;
  const gap = rings.previous[anchor];
  rings.unlink(anchor);
  return gap < rings.size ? rebuild.around(gap, allowance, gap) : rings.settle(allowance);
}

/** Joins the two paths at a break, and cuts the leg that leaves `point` instead. */
function moveBreak(rings: Rings, anchor: number, point: number, allowance: number): boolean {
  const change = rings.places.distance(rings.previous[anchor], rings.next[anchor]) - rings.out[point];
  if (rings.quote(anchor, change) >= allowance) return false;
  rings.unlink(anchor);
  rings.link(anchor, point);
  return rings.settle(allowance);
}

/** Turns a path around. That costs nothing, and lets 2-opt join ends that faced the wrong way. */
export function flipPath(rings: Rings, random: Random): void {
  const first = rings.next[rings.size + random.below(rings.model.problem.breaks)];
  let last = first;
  while (rings.next[last] < rings.size) last = rings.next[last];
  if (first < rings.size && rings.model.metric.symmetric) rings.reverse(first, last);
}

function mayLoseVisit(rings: Rings, anchor: number): boolean {
  const base = rings.site[anchor];
  return rings.visits[base] > 1 || rings.model.isRequired[base] === 0;
}

/** Uses a spare anchor: for a new trip, for a further call at a base, or for a call in place of another. */
function addVisit(
  rings: Rings,
  rebuild: RuinRecreate,
  spare: number,
  point: number,
  random: Random,
  allowance: number,
): boolean {
  const { model } = rings;
  const onwards = random.chance(0.5) ? rings.next : rings.previous;
  let nearest = point;
  while (nearest < rings.size) nearest = onwards[nearest];
  const variant = random.below(3);
  if (variant === 0 && rings.limited) {
    rings.places.assign(spare, rings.site[nearest]);
    rings.link(spare, rings.previous[nearest]);
    return rebuild.around(point, allowance, spare);
  }
  const base = random.chance(0.8) ? model.homes[point] : random.pick(model.problem.bases);
  if (rings.periods[base] < rings.headway[rings.team[point]]) return false;
  rings.places.assign(spare, base);
  rings.link(spare, point);
  if (variant === 1 && mayLoseVisit(rings, nearest)) rings.unlink(nearest);
  return random.chance(0.5) ? rings.settle(allowance) : rebuild.around(point, allowance, spare);
}

import type { Model } from '../model.js';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';

/** A rough loop through up to `most` free points that lie together. Empty if no point is free. */
export function freeCluster(model: Model, teams: readonly Team[], most: number, random: Random): number[] {
  const free = model.freePoints(teams);
  if (free.length === 0) return [];
  const { neighbours, weights, periods } = model.problem;
  const { count, points } = neighbours;
  const promise = (point: number): number =>
    count === 0 ? 0 : weights[point] / model.leg(point, points[point * count + Math.min(count - 1, 5)]);
  let seed = random.pick(free);
  for (let rivals = random.below(4); rivals > 0; rivals--) {
    const rival = random.pick(free);
    if (promise(rival) > promise(seed)) seed = rival;
  }
  const missed = free.filter((point) => model.isRequired[point]);
  if (missed.length > 0) seed = random.pick(missed);

  // Breadth first to choose a compact set, then depth first to put it in order.
  const FREE = 1;
  const CHOSEN = 2;
  const state = new Uint8Array(model.size);
  for (const point of free) if (periods[point] >= periods[seed]) state[point] = FREE;
  const chosen = [seed];
  state[seed] = CHOSEN;
  for (const point of chosen) {
    for (let at = point * count; at < (point + 1) * count && chosen.length < most; at++) {
      if (state[points[at]] !== FREE) continue;
      state[points[at]] = CHOSEN;
      chosen.push(points[at]);
    }
  }
  const loop: number[] = [];
  for (const stack = [seed]; stack.length > 0; ) {
    const point = stack.pop() as number;
    if (state[point] !== CHOSEN) continue;
    state[point] = 0;
    loop.push(point);
    for (let at = (point + 1) * count - 1; at >= point * count; at--) stack.push(points[at]);
  }
  return loop;
}

import type { Model } from '../model.js';
import { BREAK, type Team } from '../problem.js';

/** How many neighbours of a point join it. */
const SPREAD = 12;

/** 1 for the points at or near a leg that only one of two solutions has. */
export function unrestOf(model: Model, before: readonly Team[], after: readonly Team[]): Uint8Array {
  // The sum of a point's two stops beside it is as good as the pair, whichever way the loop runs.
  const changes = new Int32Array(model.size);
  for (const [teams, sign] of [
    [before, 1],
    [after, -1],
  ] as const) {
    for (const { stops } of teams) {
      stops.forEach((stop, i) => {
        if (stop !== BREAK)
          changes[stop] += sign * (3 + (stops.at(i - 1) as number) + stops[(i + 1) % stops.length]);
      });
    }
  }
  const { count, points } = model.problem.neighbours;
  const unrest = new Uint8Array(model.size);
  for (let point = 0; point < model.size; point++) {
    if (changes[point] === 0) continue;
    unrest[point] = 1;
    for (let i = 0; i < Math.min(count, SPREAD); i++) unrest[points[point * count + i]] = 1;
  }
  return unrest;
}

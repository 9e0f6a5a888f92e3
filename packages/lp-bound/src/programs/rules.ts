import type { PatrolSubject } from '@sweepcover/mop/internal';
import { FREE } from '../program.js';

/** Each z as the rules fix it. A point that has no weight and is not required may as well count as uncovered. */
export function fixedBy({ weights, required, unreachable }: PatrolSubject): Int8Array {
  const fixed = Int8Array.from(weights, (weight) => (weight > 0 ? FREE : 0));
  for (const point of unreachable) fixed[point] = 0;
  for (const point of required) fixed[point] = 1;
  return fixed;
}

/** The periods of the points that may count as covered, rising. */
export function periodsInPlay(subject: PatrolSubject): Float64Array {
  const fixed = fixedBy(subject);
  return subject.periods.filter((_, point) => fixed[point] !== 0).sort();
}

import type { Model } from './model.js';
import { byMerit, type Solution } from './problem.js';
import type { Random } from './random.js';

const SIZE = 16;
/** Two solutions with as many teams are alike if they share this much of their stops. */
const ALIKE = 0.95;
/** The higher this is, the more often the better members are drawn. */
const FAVOUR = 1.5;

/** The best few solutions that differ from each other, so that one kind of solution cannot crowd out the rest. */
export class Field {
  /** The best first. */
  ranked: Solution[] = [];
  private readonly model: Model;

  constructor(model: Model) {
    this.model = model;
  }

  admit(solutions: readonly Solution[]): void {
    const kept: { solution: Solution; covered: Uint8Array }[] = [];
    for (const solution of this.ranked.concat(solutions).sort(byMerit)) {
      const isAlike = (other: (typeof kept)[number]): boolean =>
        other.solution.teams.length === solution.teams.length &&
        shareWithin(solution, other.covered) >= ALIKE;
      if (kept.length < SIZE && !kept.some(isAlike))
        kept.push({ solution, covered: this.model.coveredBy(solution.teams) });
    }
    this.ranked = kept.map(({ solution }) => solution);
  }

  /** A random member. The better ones are the likelier. */
  draw(random: Random): Solution {
    return this.ranked[Math.floor(random.next() ** FAVOUR * this.ranked.length)];
  }
}

/** The share of a solution's stops that are among the covered points. */
function shareWithin({ teams }: Solution, covered: Uint8Array): number {
  let within = 0;
  let all = 0;
  for (const { stops } of teams) {
    for (const stop of stops) if (covered[stop] !== 0) within++;
    all += stops.length;
  }
  return within / all;
}

import type { PathsSubject, PatrolSubject, Provable } from '@sweepcover/mop/internal';
import type { Highs } from 'highs';
import type { Program } from './program.js';
import { pathsProgram } from './programs/paths.js';
import { ratesProgram } from './programs/rates.js';
import { periodsInPlay } from './programs/rules.js';
import { tourProgram } from './programs/tour.js';
import { branchAndBound, type Question } from './solve/branching.js';
import type { Budget } from './solve/budget.js';
import { Relaxer } from './solve/relaxer.js';
import { Weights } from './weights.js';

/** Lowers the bound on the weight that can be covered, until an answer meets it or the budget ends. */
export async function mostWeight(
  highs: Highs,
  problem: Provable,
  budget: Budget,
  onBound: (upperBound: number) => void,
): Promise<void> {
  const weights = new Weights(problem.subject);
  const question: Question = {
    sharpen: (bound, points) => weights.atMost(bound, points),
    valueOf: (bound) => weights.nextAbove(bound),
    reached: problem.weight,
    offer: problem.offer,
    onBound,
  };
  const lower = (program: Program, allowed: Budget, apart?: number): Promise<number> =>
    branchAndBound(new Relaxer(highs, program, 'weight'), question, allowed, apart);

  const subject: PathsSubject | PatrolSubject = { ...problem.subject, weights: weights.scaled };
  if ('paths' in subject) {
    await lower(pathsProgram(subject), budget);
    return;
  }
  const periods = periodsInPlay(subject);
  const longest = periods.at(-1) ?? subject.periods[0];
  const alone = subject.speeds.length === 1;
  if (!alone || periods[0] < longest || subject.endurance < Infinity) {
    const allowed = budget.share(alone ? 0.7 : 1);
    const rates = await ratesProgram(subject, allowed);
    if (rates && (await lower(rates, allowed)) <= problem.weight()) return;
  }
  const tour = alone && (await tourProgram(subject, longest, budget));
  if (!tour) return;
  let short = -Infinity;
  tour.shortLoops((a, b, time) => {
    if (time <= 1) short = Math.max(short, weights.ofPair(a, b));
  });
  await lower(tour, budget, short);
}

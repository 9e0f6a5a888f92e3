import type { StopOptions } from '@sweepcover/graph-metric';
import { Clock, type Work } from '@sweepcover/graph-metric/internal';
import { Annealer, CALM_SHARE, type Schedule } from './anneal/annealer.js';
import { fill } from './anneal/descent.js';
import { Rings } from './anneal/rings.js';
import { teamsOf } from './anneal/snapshot.js';
import type { Model } from './model.js';
import { type Origin, prepare } from './prepare.js';
import { byMerit, type Solution, stopsOf, type Team } from './problem.js';
import { Random } from './random.js';
import { fit } from './shape/fit.js';
import { unrestOf } from './shape/unrest.js';

/** One run from one start. Its outcome depends on nothing else, so any thread may take it. */
export interface Task {
  readonly origin: Origin;
  /** Another solution, which a kick may borrow from. */
  readonly mate?: readonly Team[];
  readonly seed: number;
  readonly schedule: Schedule;
}

export interface Outcome {
  /** Absent if the task was stopped before it had one. */
  readonly solution?: Solution;
  readonly steps: number;
}

/** About what it takes to cut, fill and score a solution after annealing. */
const CLOSING_SECONDS_PER_POINT = 3e-6;

export async function runTask(
  model: Model,
  { origin, mate, seed, schedule }: Task,
  stop: StopOptions,
): Promise<Outcome> {
  const clock = new Clock(stop);
  const own = new Clock({ timeLimit: schedule.seconds < Infinity ? schedule.seconds : undefined });
  const random = new Random(seed);
  const start = await clock.attempt(prepare(model, origin, random, mate));
  if (!start) return { steps: 0 };
  const { teams, focus } = start;
  const seconds = Math.min(own.secondsLeft, clock.secondsLeft) - CLOSING_SECONDS_PER_POINT * model.size;
  // Running out of time does not stop the closing, for which time was left.
  const closing = new Clock();
  if (seconds <= 0 || schedule.steps === 0)
    return { solution: await closing.attempt(finished(model, [teams], random)), steps: 0 };

  const unrest = 'kick' in origin && origin.kick ? unrestOf(model, origin.teams, teams) : undefined;
  let effort = 0;
  for (const index of focus)
    for (const stop of teams[index].stops) effort += !unrest || unrest[stop] === 1 ? 1 : CALM_SHARE;
  const share = effort / stopsOf(teams);
  const rings = new Rings(model, teams);
  const { best, steps } = await new Annealer(rings, focus, random, unrest).run(
    { ...schedule, steps: Math.ceil(share * schedule.steps), seconds },
    clock,
  );
  const ends = best ? [best.teams(), teamsOf(rings)] : [teamsOf(rings)];
  // After a signal, a state that still has to be cut to fit is not waited for.
  if (stop.signal?.aborted)
    return { solution: best && model.score(closing.complete(fit(model, ends[0]))), steps };
  return { solution: await closing.attempt(finished(model, ends, random)), steps };
}

/** The best of some states, cut to fit and filled up. */
function* finished(model: Model, ends: readonly Team[][], random: Random): Work<Solution> {
  const solutions: Solution[] = [];
  for (const end of ends) solutions.push(model.score(yield* fit(model, end)));
  const [best] = solutions.sort(byMerit);
  if (model.problem.neighbours.count === 0) return best;
  yield;
  const filled = fill(model, best.teams, random);
  yield;
  // Filling goes by running sums, so its result is checked once more against fresh ones.
  return model.score(yield* fit(model, filled));
}

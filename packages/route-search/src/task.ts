import type { StopOptions } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { Annealer, type Schedule } from './anneal/annealer.js';
import { fill } from './anneal/descent.js';
import type { Model } from './model.js';
import { type Origin, prepare } from './prepare.js';
import { byMerit, type Solution, type Team } from './problem.js';
import { Random } from './random.js';
import { fit } from './shape/fit.js';

/** One run from one start. Its outcome depends on nothing else, so any thread may take it. */
export interface Task {
  readonly origin: Origin;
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
  { origin, seed, schedule }: Task,
  stop: StopOptions,
): Promise<Outcome> {
  const clock = new Clock(stop);
  const own = new Clock({ timeLimit: schedule.seconds < Infinity ? schedule.seconds : undefined });
  const random = new Random(seed);
  const start = prepare(model, origin, random, clock);
  if (!start) return { steps: 0 };
  const { teams, focus } = start;
  const seconds = Math.min(own.secondsLeft, clock.secondsLeft) - CLOSING_SECONDS_PER_POINT * model.size;
  if (seconds <= 0 || schedule.steps === 0)
    return { solution: filled(model, fit(model, teams), random), steps: 0 };

  const share = stopsOf(focus.map((index) => teams[index])) / stopsOf(teams);
  const annealer = new Annealer(model, teams, focus, random);
  const { best, last, steps } = await annealer.run(
    { ...schedule, steps: Math.ceil(share * schedule.steps), seconds },
    clock,
  );
  const [better] = (best ? [best, last] : [last]).map((end) => model.score(fit(model, end))).sort(byMerit);
  return { solution: filled(model, better.teams, random), steps };
}

function stopsOf(teams: readonly Team[]): number {
  return teams.reduce((sum, team) => sum + team.stops.length, 0);
}

/** Filling goes by running sums, so its result is checked once more against fresh ones. */
function filled(model: Model, teams: readonly Team[], random: Random): Solution {
  if (model.problem.neighbours.count === 0) return model.score(teams);
  return model.score(fit(model, fill(model, teams, random)));
}

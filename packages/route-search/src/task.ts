import type { StopOptions } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { Annealer, type Schedule } from './anneal/annealer.js';
import { fill, tidy } from './anneal/descent.js';
import type { Model } from './model.js';
import { BREAK, byMerit, type Solution, type Team } from './problem.js';
import { Random } from './random.js';
import { addRequired, anchored, fit, fitAroundRequired } from './shape/fit.js';
import { kick } from './shape/kicks.js';
import { longestLegs, rotated } from './shape/loops.js';
import { loopOf } from './shape/paths.js';
import { employSpares, staff } from './shape/staffing.js';

/** Rough loops, of any length and with no sensors yet; or teams, to be kicked first or taken as they are. */
export type Origin =
  { readonly loops: readonly number[][] } | { readonly teams: readonly Team[]; readonly kick: boolean };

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
  const started = performance.now();
  const random = new Random(seed);
  const start = prepare(model, origin, random, clock);
  if (!start) return { steps: 0 };
  const allowed = Math.min(schedule.seconds - (performance.now() - started) / 1000, clock.secondsLeft);
  const seconds = allowed - CLOSING_SECONDS_PER_POINT * model.size;
  if (seconds <= 0 || schedule.steps === 0) return { solution: finish(model, start, random), steps: 0 };
  const { best, last, steps } = await new Annealer(model, start, random).run({ ...schedule, seconds }, clock);
  const ends = best ? [best, last] : [last];
  const solutions = ends.map((teams) => model.score(fit(model, teams))).sort(byMerit);
  return { solution: finish(model, solutions[0].teams, random), steps };
}

function finish(model: Model, teams: readonly Team[], random: Random): Solution {
  return model.score(fit(model, fill(model, fit(model, teams), random)));
}

/** Teams that use every sensor, hold every required point, and fit unless those points forbid it. */
function prepare(model: Model, origin: Origin, random: Random, clock: Clock): Team[] | undefined {
  if (clock.expired) return undefined;
  let teams =
    'loops' in origin ? fromLoops(model, origin.loops, clock) : origin.teams.map((team) => ({ ...team }));
  employSpares(model, teams, random);
  const kicked = 'kick' in origin && origin.kick;
  const favoured = kicked ? kick(model, teams, random) : undefined;
  addRequired(model, teams, () => clock.expired);
  if (kicked)
    teams = tidy(
      model,
      teams.map((team) => anchored(model, team)),
      clock,
    );
  return clock.expired ? undefined : fitAroundRequired(model, teams, favoured);
}

function fromLoops(model: Model, rough: readonly number[][], clock: Clock): Team[] {
  const { speeds, breaks } = model.problem;
  const loops = rough
    .map((loop) => loop.filter((stop) => model.isPlaceable[stop]))
    .filter((loop) => loop.length > 0);
  if (breaks > 0) {
    const paths = loops.map((loop) => rotated(loop, longestLegs(model, loop, 1)[0] + 1));
    return tidy(
      model,
      [anchored(model, { stops: paths.length > 0 ? loopOf(paths) : [BREAK], speeds: [...speeds] })],
      clock,
    );
  }
  const tidied = tidy(
    model,
    loops.map((stops) => ({ stops, speeds: [speeds[0]] })),
    clock,
  );
  const teams = staff(
    model,
    tidied.map((team) => anchored(model, team).stops),
  );
  // Every required point needs some team to join.
  return teams.length > 0 || model.problem.bases.length === 0
    ? teams
    : [{ stops: [model.problem.bases[0]], speeds: [speeds[0]] }];
}

import type { Metric } from '@sweepcover/graph-metric';
import { Clock, sharedNeighbours } from '@sweepcover/graph-metric/internal';
import { curveOrder } from '../curve.js';
import { Model } from '../model.js';
import type { Origin } from '../prepare.js';
import { byMerit, type Problem, type Solution, stopsOf, type Team } from '../problem.js';
import { Random } from '../random.js';
import { runTask } from '../task.js';
import { Sketch } from './sketch.js';

export interface FirstOptions {
  /** Starts that are tried too, such as an earlier plan. */
  readonly given: readonly Origin[];
  /** It ends on covering this much weight. */
  readonly target: number;
  readonly seed: number;
  /** On a large problem it ends the work, once there is a solution that has every required point. */
  readonly clock: Clock;
  /** Gets each solution that is the best so far. */
  readonly onProgress: (best: Solution) => void;
}

/** Up to this many points the sketches are annealed a little. */
const SMALL = 1000;
/** Up to this many, all of that is done however late it is. */
const UNHURRIED = 300;
/** How many anneals that is, and of how many steps at most. */
const TASKS = 20;
const STEPS = 80;
const HEAT = 0.15;
/** The most legs that may be tried for the required points that a start lacks. */
const MOST_TRIES = 2e7;

/**
 * A feasible solution for a small, fixed amount of work, however little time there is. It needs neither the bound
 * nor, on a large problem, the lists of neighbours.
 */
export async function firstPlan(
  metric: Metric,
  problem: Omit<Problem, 'metric' | 'neighbours'>,
  { given, target, seed, clock, onProgress }: FirstOptions,
): Promise<{ model: Model; solution: Solution } | undefined> {
  await clock.breathe();
  const small = metric.size <= SMALL;
  const neighbours = small ? sharedNeighbours(metric, new Clock()) : { count: 0, points: new Int32Array(0) };
  const model = new Model({ ...problem, metric: metric.data, neighbours });
  const random = new Random(seed);
  const steps = small ? Math.min(STEPS, 2 * metric.size) : 0;
  const schedule = { steps, seconds: Infinity, heat: HEAT, target };
  let best: Solution | undefined;
  let tasks = 0;
  const isDone = (): boolean =>
    best?.missing === 0 && (best.weight >= target || (metric.size > UNHURRIED && clock.expired));
  const attempt = async (origin: Origin): Promise<void> => {
    await clock.breathe();
    if (isDone() || isDear(model, origin)) return;
    tasks++;
    const { solution } = await runTask(model, { origin, seed: random.bits(), schedule }, {});
    if (!solution || (best && byMerit(solution, best) >= 0)) return;
    best = solution;
    onProgress(best);
  };

  const tour = curveOrder(metric) ?? nearestFirst(model);
  const sensors = problem.breaks || problem.speeds.length;
  const sizes = [...new Set([sensors, Math.round(Math.sqrt(sensors)), 1])];
  const sketches: Sketch[] = [];
  const drafts: { teams: Team[]; weight: number }[] = [];
  for (const period of periodsToTry(model)) {
    await clock.breathe();
    const sketch = new Sketch(model, tour, period);
    sketches.push(sketch);
    await clock.breathe();
    const own = sizes
      .map((size) => sketch.teams(size, 0))
      .map((teams) => ({ teams, weight: weightOf(model, teams) }));
    drafts.push(...(small ? own : [own.reduce((a, b) => (b.weight > a.weight ? b : a))]));
  }
  // There may be time for only one.
  if (!small || (metric.size > UNHURRIED && clock.expired)) drafts.sort((a, b) => b.weight - a.weight);
  for (const { teams } of drafts) await attempt(originOf(teams));
  for (const origin of given) await attempt(origin);
  for (let i = tasks; small && best && i < TASKS; i++) {
    const fresh = (): Team[] => random.pick(sketches).teams(random.pick(sizes), random.next());
    await attempt(i < TASKS / 3 ? originOf(fresh()) : { teams: best.teams, kick: true });
  }
  return best && { model, solution: best };
}

function originOf(teams: Team[]): Origin {
  return teams.length > 0 ? { teams, kick: false } : { loops: [] };
}

function weightOf(model: Model, teams: readonly Team[]): number {
  let weight = 0;
  for (const { stops } of teams) for (const stop of stops) weight += model.weight(stop);
  return weight;
}

function isDear(model: Model, origin: Origin): boolean {
  const { required } = model.problem;
  if (required.length * model.size <= MOST_TRIES || !('teams' in origin)) return false;
  const covered = model.coveredBy(origin.teams);
  const stops = stopsOf(origin.teams);
  const missing = required.filter((point) => !covered[point]).length;
  return missing * (stops + missing) > MOST_TRIES;
}

/** A loop is as urgent as its most urgent point, so it may pay to leave out all below some period. */
function periodsToTry({ problem: { periods } }: Model): number[] {
  if (periods.every((period) => period === periods[0])) return [periods[0]];
  const sorted = periods.slice().sort();
  return [...new Set([0, 0.3, 0.65].map((share) => sorted[Math.floor(share * sorted.length)]))];
}

/** A tour of a table of distances that always goes on to the nearest point that it lacks. */
function nearestFirst(model: Model): Int32Array {
  const tour = new Int32Array(model.size).map((_, point) => point);
  for (let i = 1; i < tour.length; i++) {
    let nearest = i;
    for (let j = i, shortest = Infinity; j < tour.length; j++) {
      const leg = model.leg(tour[i - 1], tour[j]);
      if (leg >= shortest) continue;
      shortest = leg;
      nearest = j;
    }
    [tour[i], tour[nearest]] = [tour[nearest], tour[i]];
  }
  return tour;
}

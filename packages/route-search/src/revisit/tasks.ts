// What the search for laps can be asked, and the starts that each question tries.
import { stopsOf, type Team } from '../problem.js';
import { FULL_LOAD, type Goal, type Laps } from './anneal.js';
import type { Ground } from './ground.js';
import { type LapSearch, type Start, stepWork } from './lap-search.js';
import { collapsed, inRounds, roundsFor } from './rounds.js';
import { byClass, divide, restaffed, teamsOfSize, withCalls } from './starts.js';
import { NO_KICKS, shortTour } from './tour.js';

export interface LapTask {
  readonly ground: Ground;
  /** Of each sensor, fastest first. */
  readonly speeds: readonly number[];
  /** The points to cover, or to choose from. */
  readonly points: readonly number[];
  /** Laps to start from. They need not keep the rules. */
  readonly given: readonly (readonly Team[])[];
  /** Of what the search has left. */
  readonly share: number;
}

/** How many choices of rounds are tried. */
const ROUND_CHOICES = 4;

function goalOf(
  kind: Goal['kind'],
  { ground, points }: Pick<LapTask, 'ground' | 'points'>,
  needed: readonly number[],
  enough: number,
): Goal {
  const flags = new Uint8Array(ground.size);
  for (const point of needed) flags[point] = 1;
  return { kind, needed: flags, points, enough };
}

const revisits = ({ isBase }: Ground, teams: readonly Team[]): boolean =>
  teams.some(({ stops }) => new Set(stops).size < stops.length - stops.filter((stop) => isBase[stop]).length);

/** The teams, and each sensor that they leave spare as a team of its own. */
function staffed({ ground, speeds }: Omit<LapTask, 'given'>, teams: readonly Team[]): Team[] {
  const used = new Map<number, number>();
  for (const speed of teams.flatMap((team) => team.speeds)) used.set(speed, (used.get(speed) ?? 0) + 1);
  const spare = speeds.filter(
    (speed) => (used.set(speed, (used.get(speed) ?? 0) - 1).get(speed) as number) < 0,
  );
  const all = [...teams, ...spare.slice(0, ground.size).map((speed) => ({ stops: [], speeds: [speed] }))];
  return all.flatMap((team) =>
    team.stops.some((stop) => ground.isBase[stop]) ? team : withCalls(ground, [team]),
  );
}

/** Each source of loops with each choice of rounds, the best choice first. Laps that revisit are taken as they are. */
function startsFrom(
  { random }: LapSearch,
  task: LapTask,
  sources: readonly Start[],
  rounds: readonly number[],
): Start[] {
  const ranks = Math.min(ROUND_CHOICES, rounds.length);
  return Array.from({ length: 4 * ranks * sources.length }, (_, i) => async () => {
    const teams = await sources[i % sources.length]();
    const rank = Math.floor(i / sources.length) % ranks;
    if (!revisits(task.ground, teams)) return inRounds(task.ground, teams, { rounds, rank }, random);
    return rank === 0
      ? teams
      : inRounds(task.ground, withCalls(task.ground, teams.map(collapsed)), { rounds, rank }, random);
  });
}

/** Sources that share a tour out among teams of several sizes. Rounds suit small teams, and one period a large one. */
function divisions(search: LapSearch, task: LapTask, tour: () => Promise<number[]>, rounds: number): Start[] {
  const { ground, speeds, points } = task;
  const count = speeds.length;
  const whole = count <= 3 || points.length < 30 * count ? [count] : [];
  const sizes = rounds > 1 ? [1, ...whole, 2] : [count, 1, Math.ceil(Math.sqrt(count))];
  return [...new Set(sizes.map((size) => Math.min(size, count)))].map((size) => async () => {
    const loops = await divide(
      ground,
      await tour(),
      { crews: teamsOfSize(speeds, size), revisits: rounds > 1 },
      search.random,
      search.clock,
    );
    return withCalls(ground, loops);
  });
}

/** With many sensors of one speed, a team for each class of periods. Later turns merge some classes. */
function classes(search: LapSearch, { ground, speeds }: LapTask, points: readonly number[]): Start[] {
  const alike = points.every((point) => ground.periods[point] === ground.periods[points[0]]);
  if (alike || speeds.length < 4 || speeds[0] !== speeds[speeds.length - 1]) return [];
  let turns = 0;
  const ratio = (): number => 1.5 * 3 ** (turns++ === 0 ? 0 : search.random.next());
  return [
    () =>
      byClass(ground, points, { speeds, ratio: ratio() }, (members) => search.tour(ground, members, 0.01)),
  ];
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** Laps through all the points, with the highest load as low as was found, or at most `enough`. */
export async function leastLoad(search: LapSearch, task: LapTask, enough: number): Promise<Laps | undefined> {
  const { ground, speeds, points, share } = task;
  const rounds = roundsFor(ground, points);
  // With one period and no battery, the tour is most of the answer.
  const part = rounds[0] > 1 || ground.endurance < Infinity ? 0.02 : speeds.length > 1 ? 0.4 : 0.9;
  const tour = once(() => search.tour(ground, points, part * share));
  const [first, ...others] = divisions(search, task, tour, rounds[0]);
  const given = task.given.map((teams) => () => staffed(task, teams));
  const resumed = task.given.length > 0 && revisits(ground, task.given[0]);
  const fresh = [...classes(search, task, points), first];
  const sources = resumed ? [...given, ...fresh, ...others] : [...fresh, ...given, ...others];
  const step = stepWork(points.length, speeds.length, rounds[0]);
  const starts = startsFrom(search, task, sources, rounds);
  // Where a start is all that there is time for, it is as well to look at each.
  return search.contest(ground, starts, goalOf('load', task, points, enough), {
    share,
    step,
    least: rounds[0] > 1 ? fresh.length : sources.length,
  });
}

/** Goes on with laps that were annealed for a few sensors more or fewer, all of one speed. */
export function resumeLoad(
  search: LapSearch,
  task: Omit<LapTask, 'given'>,
  earlier: readonly Team[],
  enough: number,
): Promise<Laps | undefined> {
  const { ground, speeds, points, share } = task;
  // Plain loops share the sensors anew. Rounds are made for their team's size, so such a team stays or goes whole.
  const isPlain = (team: Team): boolean => team.speeds.length > 1 && !revisits(ground, [team]);
  const plain = earlier.filter(isPlain);
  const teams = earlier.filter((team) => !isPlain(team)).sort((a, b) => b.stops.length - a.stops.length);
  const left = (): number => teams.reduce((count, team) => count - team.speeds.length, speeds.length);
  while (teams.length > 0 && left() < plain.length) teams.pop();
  if (plain.length > 0 && left() >= plain.length) teams.push(...restaffed(ground, plain, left(), 1.05));
  const goal = goalOf('load', task, points, enough);
  return search.anneal(ground, staffed(task, teams), goal, share * search.workLeft, 0.35);
}

/** Laps that keep every period and cover the `required` points, with as much weight as was found, or `enough`. */
export function mostWeight(
  search: LapSearch,
  task: LapTask,
  required: readonly number[],
  enough: number,
): Promise<Laps | undefined> {
  const { ground, speeds, points, share } = task;
  const rounds = roundsFor(ground, points);
  const covered = [...new Set(task.given[0].flatMap((team) => team.stops))];
  const tour = once(() => search.tour(ground, covered, 0));
  const anew = speeds.length > 1 ? divisions(search, task, tour, rounds[0]) : [];
  const [first, ...others] = task.given.map((teams) => () => staffed(task, teams));
  const starts = startsFrom(search, task, [first, ...others, ...anew], rounds);
  const step = stepWork(covered.length, speeds.length, rounds[0]);
  return search.contest(ground, starts, goalOf('weight', task, required, -enough), { share, step, least: 1 });
}

/** The teams, which keep every period, with no more rounds than they need and as little travel as was found. */
export async function leastTravel(
  search: LapSearch,
  task: Pick<LapTask, 'ground' | 'points'>,
  teams: readonly Team[],
): Promise<readonly Team[]> {
  const { ground, points } = task;
  const goal = goalOf('length', task, points, -Infinity);
  let best = await search.anneal(ground, teams, goal, 0, 1);
  if (!best) return teams;
  const size = stopsOf(teams);
  const work = search.workLeft;
  const shorter: Team[] = [];
  for (const team of teams) {
    const allowed = (0.6 * work * team.stops.length) / size;
    shorter.push(search.clock.expired ? team : await shorten(search, ground, team, allowed));
  }
  const start = (await search.anneal(ground, shorter, goal, 0, 1)) ?? best;
  if (start.missing === 0 && start.score < best.score) best = start;
  return ((await search.anneal(ground, best.teams, goal, search.workLeft, 0.3)) ?? best).teams;
}

/** One team's points on a new tour, in the fewest rounds that keep their periods. */
async function shorten(search: LapSearch, ground: Ground, team: Team, work: number): Promise<Team> {
  const points = collapsed(team).stops;
  const rounds = roundsFor(ground, points).slice(0, ROUND_CHOICES);
  const visits = (stops: readonly number[]): number => stops.filter((stop) => stop === urgent).length;
  const ordinary = points.filter((point) => !ground.isBase[point]);
  const urgent = ordinary.reduce((a, b) => (ground.periods[b] < ground.periods[a] ? b : a), ordinary[0]);
  if (ordinary.length < 2) return team;
  const most = visits(team.stops);
  const choices = [...new Set([1, 2, 3, ...rounds])]
    .filter((count) => count === 1 || count < most)
    .sort((a, b) => a - b);
  const loop = withCalls(ground, [
    { ...team, stops: await shortTour(ground, points, NO_KICKS, search.random, search.clock) },
  ]);
  const goal = goalOf('load', { ground, points }, points, FULL_LOAD);
  for (const count of choices) {
    const laps = await search.anneal(
      ground,
      inRounds(ground, loop, { rounds: [count], rank: 0 }, search.random),
      goal,
      count > 1 ? work / choices.length : 0,
      0.3,
    );
    if (laps?.missing !== 0 || laps.score > FULL_LOAD) continue;
    if (ground.lengthOf(laps.teams[0].stops) < ground.lengthOf(team.stops)) return laps.teams[0];
  }
  return team;
}

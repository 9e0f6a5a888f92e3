// Laps made of rounds: one order of the points serves every round, and a point that can wait skips some.
import type { Team } from '../problem.js';
import type { Random } from '../random.js';
import type { Ground } from './ground.js';

/** No lap begins with more rounds than this: a person must be able to read it. */
const MOST_ROUNDS = 12;
/** In a larger team one sensor's delay upsets too many waits, so it keeps to a plain loop. */
const LARGEST_TEAM = 5;
/** A period this close to a multiple of the shortest counts as that multiple. */
const NEARLY = 1.02;

/**
 * Each loop dealt into rounds. Their number is the choice of that `rank` among those that are coprime to the
 * team's size: with a common factor, the sensors would repeat each other's rounds.
 */
export function inRounds(
  ground: Ground,
  teams: readonly Team[],
  { rounds, rank }: { readonly rounds: readonly number[]; readonly rank: number },
  random: Random,
): Team[] {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const slowest = ground.periods.reduce((a, b) => Math.max(a, b));
  // Rounds are for a team that could take on points which wait longer than its own most urgent.
  const gains = ({ stops, speeds }: Team): boolean =>
    speeds.length <= LARGEST_TEAM && stops.some((stop) => 1.5 * ground.periods[stop] <= slowest);
  const evenness = 0.3 + random.next();
  return teams.map((team) => {
    const choices = rounds.filter((count) => divisor(count, team.speeds.length) === 1);
    const count = choices[rank % choices.length] ?? 1;
    return count > 1 && gains(team) ? { ...team, stops: deal(ground, team, count, evenness) } : team;
  });
}

/** Gives each point the rounds in which it is the least detour, with a price of `evenness` on running late. */
function deal(ground: Ground, { stops, speeds }: Team, count: number, evenness: number): number[] {
  const { periods, services, isBase } = ground;
  const shortest = stops.reduce(
    (least, stop) => (isBase[stop] ? least : Math.min(least, periods[stop])),
    Infinity,
  );
  const visitsOf = (stop: number): number =>
    isBase[stop] ? count : Math.ceil(count / Math.floor((NEARLY * periods[stop]) / shortest));
  const first = stops.findIndex((stop) => visitsOf(stop) === count);
  const order = [...stops.slice(first), ...stops.slice(0, first)];
  const rounds = Array.from({ length: count }, (): number[] => []);
  const lengths = new Float64Array(count);
  const detours = new Float64Array(count);
  // The next stop that every round makes. A round's length counts the leg to it already.
  let ahead = 0;
  order.forEach((stop, place) => {
    while (ahead <= place || (ahead < order.length && visitsOf(order[ahead]) < count)) ahead++;
    const next = order[ahead % order.length];
    const visits = visitsOf(stop);
    const onward = ground.leg(stop, next) + services[stop] * speeds[speeds.length - 1];
    rounds.forEach((round, i) => {
      const last = round[round.length - 1];
      detours[i] = visits === count ? onward : ground.leg(last, stop) + onward - ground.leg(last, next);
    });
    const turnsAt = (phase: number): number[] =>
      Array.from({ length: visits }, (_, visit) => (phase + Math.floor((visit * count) / visits)) % count);
    const costs = Array.from({ length: Math.ceil(count / visits) }, (_, phase) =>
      turnsAt(phase).reduce((sum, turn) => sum + detours[turn] + evenness * lengths[turn], 0),
    );
    for (const turn of turnsAt(Math.max(0, costs.indexOf(Math.min(...costs))))) {
      rounds[turn].push(stop);
      lengths[turn] += detours[turn];
    }
  });
  return rounds.flat();
}

/** A lap with only the first visit of each point. */
export function collapsed({ stops, speeds }: Team): Team {
  return { stops: [...new Set(stops)], speeds };
}

/**
 * Numbers of rounds that suit the periods of some points, the most promising first. In M rounds a point with s
 * times the shortest period needs ⌈M ÷ s⌉ visits, and its visits are best spread if their number divides M.
 */
export function roundsFor({ periods }: Pick<Ground, 'periods'>, points: readonly number[]): number[] {
  const shortest = points.reduce((least, point) => Math.min(least, periods[point]), Infinity);
  const sample = points.filter((_, i) => i % Math.ceil(points.length / 1000) === 0);
  const strides = sample.map((point) => (periods[point] / shortest) * NEARLY);
  const costs = Array.from({ length: MOST_ROUNDS + 1 }, (_, rounds) => {
    const visits = strides.reduce((sum, stride) => {
      const count = Math.ceil(rounds / stride);
      return sum + count * (rounds % count === 0 ? 1 : 1.15);
    }, 0);
    return (visits / rounds) * (1 + 0.01 * rounds);
  });
  return [...costs.keys()]
    .slice(1)
    .filter((rounds) => rounds === 1 || costs[rounds] < costs[1])
    .sort((a, b) => costs[a] - costs[b]);
}

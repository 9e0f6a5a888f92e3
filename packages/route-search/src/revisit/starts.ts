// The plain loops that the annealing of laps starts from.
import type { Clock } from '@sweepcover/graph-metric/internal';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';
import type { Ground } from './ground.js';
import { NO_KICKS, shortTour } from './tour.js';

/** Threading takes quadratic time. */
const MOST_THREADED = 3000;

/** Sensors, fastest first, in teams of one speed and of about `size`. */
export function teamsOfSize(speeds: readonly number[], size: number): number[][] {
  return [...new Set(speeds)].flatMap((speed) => {
    const count = speeds.filter((own) => own === speed).length;
    const teams = Math.max(1, Math.round(count / size));
    return Array.from({ length: teams }, (_, i) =>
      Array<number>(Math.floor((count + i) / teams)).fill(speed),
    );
  });
}

/** Shares a tour out among teams, each a compact region with work to match its pace, and gives each its own loop. */
export async function divide(
  ground: Ground,
  tour: readonly number[],
  { crews, revisits }: { readonly crews: readonly number[][]; readonly revisits: boolean },
  random: Random,
  clock: Clock,
): Promise<Team[]> {
  if (tour.length === 0) return crews.map((speeds) => ({ stops: [], speeds }));
  const works = new Float64Array(ground.size);
  const legs = tour.map((stop, i) => ground.leg(stop, tour[(i + 1) % tour.length]));
  // The legs between clusters belong to no region.
  const longest = 4 * legs.toSorted((a, b) => a - b)[Math.floor(0.75 * legs.length)];
  tour.forEach((stop, i) => {
    const travel = (Math.min(longest, legs[i]) + Math.min(longest, legs.at(i - 1) as number)) / 2;
    works[stop] = (travel / crews[0][0] + ground.services[stop]) / ground.periods[stop];
  });
  const paceOf = (some: readonly number[][]): number =>
    some.reduce((sum, speeds) => sum + speeds.length * speeds[speeds.length - 1], 0);
  const apart = (a: number, b: number): number => ground.leg(a, b) + ground.leg(b, a);
  const keys = new Float64Array(ground.size);
  const teams: Team[] = [];

  const loopOf = (points: number[]): number[] | Promise<number[]> => {
    if (revisits && points.length <= MOST_THREADED) return threaded(ground, points, random, clock);
    return points.length === tour.length ? points : shortTour(ground, points, NO_KICKS, random, clock);
  };
  const split = async (points: number[], some: readonly number[][]): Promise<void> => {
    if (some.length === 1 || points.length === 0) {
      const stops = await loopOf(points);
      for (const speeds of some) teams.push({ stops, speeds });
      return;
    }
    const farthest = (from: number): number =>
      points.reduce((a, b) => (apart(from, b) > apart(from, a) ? b : a));
    const one = farthest(random.pick(points));
    const other = farthest(one);
    for (const point of points) keys[point] = apart(one, point) ** 2 - apart(other, point) ** 2;
    const sorted = points.toSorted((a, b) => keys[a] - keys[b]);
    const first = some.slice(0, some.length >> 1);
    let left = (sorted.reduce((sum, point) => sum + works[point], 0) * paceOf(first)) / paceOf(some);
    let count = 0;
    while (count < sorted.length - 1 && left > works[sorted[count]] / 2) left -= works[sorted[count++]];
    await split(sorted.slice(0, count), first);
    await split(sorted.slice(count), some.slice(first.length));
  };
  await split([...tour], crews);
  return teams;
}

/** A team on a tour of its own for each class of periods. A class spans less than the `ratio`. */
export async function byClass(
  ground: Ground,
  points: readonly number[],
  { speeds, ratio }: { readonly speeds: readonly number[]; readonly ratio: number },
  tour: (points: number[]) => Promise<number[]>,
): Promise<Team[]> {
  const { periods } = ground;
  const classes: number[][] = [];
  for (const point of points.toSorted((a, b) => periods[a] - periods[b])) {
    const last = classes.at(-1);
    if (last && (periods[point] < ratio * periods[last[0]] || classes.length === speeds.length))
      last.push(point);
    else classes.push([point]);
  }
  const teams: Team[] = [];
  for (const members of classes)
    teams.push(...withCalls(ground, [{ stops: await tour(members), speeds: [speeds[0]] }]));
  // The most urgent team will take over the points that lie near its way.
  return restaffed(ground, teams, speeds.length, 1.25);
}

/** Shares so many sensors of one speed among plain loops by their need, times `favour` for the most urgent. */
export function restaffed(ground: Ground, teams: readonly Team[], sensors: number, favour: number): Team[] {
  const { periods, services } = ground;
  const [speed] = teams[0].speeds;
  const headways = teams.map(({ stops }) =>
    stops.reduce((least, stop) => Math.min(least, periods[stop]), Infinity),
  );
  const urgent = headways.indexOf(Math.min(...headways));
  const needs = teams.map(({ stops }, i) => {
    const time = stops.reduce((sum, stop) => sum + services[stop], ground.lengthOf(stops) / speed);
    return ((i === urgent ? favour : 1) * time) / headways[i];
  });
  const counts = teams.map(() => 1);
  for (let left = sensors - teams.length; left > 0; left--)
    counts[
      needs.reduce(
        (best, need, i) => (need / (counts[i] + 0.5) > needs[best] / (counts[best] + 0.5) ? i : best),
        0,
      )
    ]++;
  return teams.map(({ stops }, i) => ({ stops, speeds: Array<number>(counts[i]).fill(speed) }));
}

/**
 * A loop to be gone round many times: a tour of the urgent points and of a sample of the rest, as one round might
 * have them, with the others threaded in. The annealing can change that order only piece by piece.
 */
async function threaded(
  ground: Ground,
  points: readonly number[],
  random: Random,
  clock: Clock,
): Promise<number[]> {
  const { periods } = ground;
  const sorted = points.toSorted((a, b) => periods[a] - periods[b]);
  const power = 0.6 + 0.8 * random.next();
  const sample = new Set(
    sorted.filter((point) => random.chance((periods[sorted[0]] / periods[point]) ** power)),
  );
  const stops = await shortTour(
    ground,
    [...sample],
    { kicks: sample.size >> 1, seconds: Infinity },
    random,
    clock,
  );
  for (const point of sorted.filter((point) => !sample.has(point))) {
    let best = 0;
    let least = Infinity;
    for (let i = 0, from = stops[stops.length - 1]; i < stops.length; from = stops[i++]) {
      const detour = ground.leg(from, point) + ground.leg(point, stops[i]) - ground.leg(from, stops[i]);
      if (detour >= least) continue;
      least = detour;
      best = i;
    }
    stops.splice(best, 0, point);
  }
  return stops;
}

/** The same teams, with the calls at bases that they need. A point that a team cannot reach is left out. */
export function withCalls(ground: Ground, teams: readonly Team[]): Team[] {
  if (ground.bases.length === 0) return [...teams];
  const { isBase, services, endurance } = ground;
  return teams.map(({ stops, speeds }) => {
    const time = (from: number, to: number): number => {
      const leg = ground.leg(from, to);
      return leg < ground.far ? leg / speeds[speeds.length - 1] : Infinity;
    };
    const fits = (away: number): boolean => away < Infinity && away <= endurance;
    const homes = stops.map((stop) => ground.homeOf(stop));
    const distances = stops.map((stop, i) => (isBase[stop] ? -1 : time(homes[i], stop)));
    const first = distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
    const start = homes[first] ?? ground.bases[0];
    const walk = [start];
    let home = start;
    let away = 0;
    for (let step = 0; step < stops.length; step++) {
      const at = (first + step) % stops.length;
      const stop = stops[at];
      // Straight on; or after a call at the last stop's base; or after one at this stop's base too.
      const stay = isBase[stop] ? 0 : services[stop];
      const rest = stay + time(stop, homes[at]);
      if (!fits(time(homes[at], start))) continue;
      if (!fits(away + time(walk[walk.length - 1], stop) + rest)) {
        const direct = fits(time(home, stop) + rest);
        if (!direct && !(fits(time(home, homes[at])) && fits(time(homes[at], stop) + rest))) continue;
        walk.push(...(direct ? [home] : [home, homes[at]]));
        away = 0;
      }
      away = isBase[stop] ? 0 : away + time(walk[walk.length - 1], stop) + stay;
      walk.push(stop);
      home = homes[at];
    }
    if (!fits(away + time(walk[walk.length - 1], start))) walk.push(home);
    return { stops: walk, speeds };
  });
}

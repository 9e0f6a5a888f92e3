import type { Model } from '../model.js';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';
import { rotated } from './loops.js';

const TRIES = 8;
const NONE = -1;

/**
 * Gives the teams a stretch of another solution, in place of their own way between its two ends: the most
 * promising of a few. Returns the points of that stretch, or undefined if none was found.
 */
export function graft(
  model: Model,
  teams: Team[],
  mate: readonly Team[],
  random: Random,
): Set<number> | undefined {
  const teamOf = new Int32Array(model.size).fill(NONE);
  teams.forEach(({ stops }, team) => {
    for (const stop of stops) if (!model.isAnchor(stop)) teamOf[stop] = team;
  });
  const own = model.score(teams);
  const price = (0.7 * own.weight) / (own.workload || 1);
  let best: { teams: Team[]; scion: number[]; worth: number } | undefined;
  for (let i = 0; i < TRIES; i++) {
    const scion = stretchOf(model, random.pick(mate).stops, teamOf, random);
    const grafted = scion && withStretch(model, teams, teamOf[scion[0]], scion);
    if (!grafted) continue;
    const { weight, workload } = model.score(grafted);
    const worth = weight - price * workload;
    if (weight !== own.weight && (!best || worth > best.worth)) best = { teams: grafted, scion, worth };
  }
  if (best) teams.splice(0, teams.length, ...best.teams);
  return best && new Set(best.scion);
}

/** A random stretch of a loop, with no base or break, whose ends are on one of our loops. */
function stretchOf(
  model: Model,
  loop: readonly number[],
  teamOf: Int32Array,
  random: Random,
): number[] | undefined {
  const least = 3 + (loop.length / 2) ** Math.sqrt(random.next());
  const stretch: number[] = [];
  for (const stop of rotated(loop, random.below(loop.length))) {
    if (model.isAnchor(stop)) stretch.length = 0;
    else if (stretch.length > 0 || teamOf[stop] !== NONE) stretch.push(stop);
    if (stretch.length >= least && teamOf[stop] === teamOf[stretch[0]]) return stretch;
  }
  return undefined;
}

/** Of the two ways round between the ends of the stretch, it replaces the one that loses fewer points. */
function withStretch(
  model: Model,
  teams: readonly Team[],
  host: number,
  scion: number[],
): Team[] | undefined {
  const moved = new Set(scion);
  const staying = (stops: readonly number[]): number[] => stops.filter((stop) => !moved.has(stop));
  const loop = rotated(teams[host].stops, teams[host].stops.indexOf(scion[0]));
  const end = loop.indexOf(scion[scion.length - 1]);
  const [ahead, behind] = [staying(loop.slice(0, end)).reverse(), staying(loop.slice(end))];
  const [lost, kept] = ahead.length <= behind.length ? [ahead, behind] : [behind, ahead];
  if (lost.some((stop) => model.isAnchor(stop))) return undefined;
  const grafted = teams.map((team, index) => {
    const stops = index === host ? scion.concat(kept) : staying(team.stops);
    return index === host || stops.length < team.stops.length ? { ...team, stops } : team;
  });
  return grafted.every(({ stops }) => stops.some((stop) => !model.isAnchor(stop))) ? grafted : undefined;
}

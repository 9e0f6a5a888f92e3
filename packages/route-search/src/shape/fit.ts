import type { Work } from '@sweepcover/graph-metric/internal';
import { type Model, paceOf } from '../model.js';
import type { Team } from '../problem.js';
import { cheapestLeg } from './loops.js';
import { withBreaks } from './paths.js';
import { shrink, type Worth } from './shrink.js';
import { withTrips } from './trips.js';

/** A loop of more stops than this is cut with pauses. */
const PAUSE_ABOVE = 500;

/** The team with the breaks, or the calls at bases, that the problem asks for. */
function withAnchors(model: Model, team: Team): Team {
  const { breaks, bases } = model.problem;
  if (breaks > 0) return { ...team, stops: withBreaks(model, team.stops) };
  return bases.length > 0 ? { ...team, stops: withTrips(model, team.stops, paceOf(team)) } : team;
}

export function anchored(model: Model, teams: readonly Team[]): Team[] {
  return teams.map((team) => withAnchors(model, team));
}

/** Cuts a team's loop until it keeps every rule, or until all its points are of infinite worth. */
function* cutToFit(model: Model, whole: Team, worth: Worth): Work<Team> {
  for (let team = withAnchors(model, whole); ; ) {
    const excess = model.excess(team);
    const stops = excess > 0 ? shrink(model, team, excess, worth) : undefined;
    if (!stops) return team;
    team = withAnchors(model, { ...team, stops });
    if (stops.length > PAUSE_ABOVE) yield;
  }
}

/** Teams that keep every rule. They give up a required point only when nothing else is left to cut. */
export function* fit(model: Model, teams: readonly Team[]): Work<Team[]> {
  const { weights } = model.problem;
  const fitting: Team[] = [];
  for (const team of yield* fitAroundRequired(model, teams)) {
    const cut = yield* cutToFit(model, team, (point) => weights[point] + Number.MIN_VALUE);
    if (model.excess(cut) <= 0) fitting.push(cut);
    // Only calls at bases are left, and even they take too long.
    else fitting.push({ ...cut, stops: [cut.stops.find((stop) => model.isRequired[stop]) ?? cut.stops[0]] });
  }
  return fitting;
}

/** Teams that fit as far as they can without giving up a required point. `favoured` points go last. */
export function* fitAroundRequired(
  model: Model,
  teams: readonly Team[],
  favoured?: ReadonlySet<number>,
): Work<Team[]> {
  const { weights } = model.problem;
  const worth: Worth = (point) =>
    model.isRequired[point] ? Infinity : weights[point] * (favoured?.has(point) ? 8 : 1);
  const cut: Team[] = [];
  for (const team of teams) cut.push(yield* cutToFit(model, team, worth));
  return cut;
}

/** Puts each required point that is on no loop where it adds the least time, whether or not it fits. */
export function* addRequired(model: Model, teams: Team[]): Work<void> {
  const covered = model.coveredBy(teams);
  const { periods, required } = model.problem;
  const headways = teams.map((team) => model.headway(team.stops));
  for (const point of required) {
    if (covered[point]) continue;
    yield;
    const options = teams.map((team, index) => {
      const { place, detour } = cheapestLeg(model, team.stops, point, point);
      const lost = team.speeds.length * Math.max(0, headways[index] - periods[point]);
      return { index, place, time: detour / paceOf(team) + lost };
    });
    const { index, place } = options.reduce((a, b) => (b.time < a.time ? b : a));
    teams[index] = { ...teams[index], stops: teams[index].stops.toSpliced(place + 1, 0, point) };
    headways[index] = Math.min(headways[index], periods[point]);
  }
}

import type { Work } from '@sweepcover/graph-metric/internal';
import { tidy } from './anneal/descent.js';
import type { Model } from './model.js';
import { BREAK, type Team } from './problem.js';
import type { Random } from './random.js';
import { addRequired, anchored, fitAroundRequired } from './shape/fit.js';
import { graft } from './shape/graft.js';
import { kick } from './shape/kicks.js';
import { longestLegs, rotated } from './shape/loops.js';
import { loopOf } from './shape/paths.js';
import { employSpares, staff } from './shape/staffing.js';

/** Rough loops, of any length and with no sensors yet; or teams, to be kicked first or taken as they are. */
export type Origin =
  { readonly loops: readonly number[][] } | { readonly teams: readonly Team[]; readonly kick: boolean };

export interface Start {
  /** They use every sensor, hold every required point, and fit unless those points forbid it. */
  readonly teams: Team[];
  /** The indices of the teams to work on: after a kick, only those that it changed. */
  readonly focus: number[];
}

/** With a `mate`, the kick is to take over a stretch of that. */
export function* prepare(model: Model, origin: Origin, random: Random, mate?: readonly Team[]): Work<Start> {
  const old = 'teams' in origin ? origin.teams : [];
  let teams = 'loops' in origin ? yield* fromLoops(model, origin.loops) : old.map((team) => ({ ...team }));
  employSpares(model, teams, random);
  const favoured =
    'kick' in origin && origin.kick
      ? ((mate && graft(model, teams, mate, random)) ?? kick(model, teams, random))
      : undefined;
  yield* addRequired(model, teams);

  // Changes replace a team's arrays, and never write into them.
  const before = new Map(old.map(({ stops, speeds }) => [stops, speeds]));
  const all = [...teams.keys()];
  const changed = all.filter((index) => before.get(teams[index].stops) !== teams[index].speeds);
  if (favoured) teams = yield* tidy(model, anchored(model, teams));
  return {
    teams: yield* fitAroundRequired(model, teams, favoured),
    focus: favoured && changed.length > 0 ? changed : all,
  };
}

function* fromLoops(model: Model, rough: readonly number[][]): Work<Team[]> {
  const { breaks, bases } = model.problem;
  const speeds = model.problem.speeds.slice(0, 1);
  const loops = rough
    .map((loop) => loop.filter((stop) => model.isPlaceable[stop]))
    .filter((loop) => loop.length > 0);
  if (breaks > 0) {
    const paths = loops.map((loop) => rotated(loop, longestLegs(model, loop, 1)[0] + 1));
    const stops = paths.length > 0 ? loopOf(paths) : [BREAK];
    return yield* tidy(model, anchored(model, [{ stops, speeds }]));
  }
  const provisional = loops.map((stops) => ({ stops, speeds }));
  const tidied = anchored(model, yield* tidy(model, provisional)).map((team) => team.stops);
  const teams = staff(model, tidied);
  // A required point needs some team to join.
  return teams.length > 0 || bases.length === 0 ? teams : [{ stops: [bases[0]], speeds }];
}

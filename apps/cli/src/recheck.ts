// Checking a saved result of either format, under its own settings or those of the flags.
import { isDeepStrictEqual } from 'node:util';
import { type SensorGroup, type Verification, verify } from '@sweepcover/bsc';
import type { Places, SavedPaths, SavedPlan, SavedResult } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { flownBy } from '@sweepcover/missions';
import { verifyPaths } from '@sweepcover/mop';
import {
  AIRCRAFT,
  byFlag,
  type Key,
  keysOf,
  need,
  type Request,
  RULES,
  type Values,
} from '@sweepcover/settings';

export interface Recheck extends Omit<Verification, 'points'> {
  /** With the settings that it was checked under. */
  readonly result: SavedResult;
}

const PATH_FLAGS: Key[] = ['paths', 'budget'];
const PATROL_FLAGS: Key[] = ['sensors', 'speed', 'fleet', 'period', ...keysOf(RULES), ...keysOf(AIRCRAFT)];
const TOLERANCE = 1e-9;

function fleetUnder(flags: Values, request: Request, fleet: readonly SensorGroup[]): readonly SensorGroup[] {
  if (flags.fleet !== undefined) return request.fleet();
  if ((flags.sensors ?? flags.speed) === undefined) return fleet;
  if (fleet.length !== 1) throw new InputError('the plan has a mixed fleet, so override it with --fleet');
  const [{ count, speed }] = fleet;
  return [{ count: flags.sensors ?? count, speed: flags.speed === undefined ? speed : request.speed() }];
}

/** Another aircraft takes other times round the same routes, and it is those that must keep the rules. */
function retimed(plan: SavedPlan, saved: SavedPlan, places: Places): SavedPlan {
  const { aircraft } = plan.settings;
  if (!aircraft || isDeepStrictEqual(aircraft, saved.settings.aircraft)) return plan;
  try {
    return flownBy(
      aircraft,
      { ...plan, settings: { ...plan.settings, aircraft: saved.settings.aircraft } },
      places,
    );
  } catch (error) {
    // `verify` lists all that keeps the routes from being flown.
    if (error instanceof InputError) return plan;
    throw error;
  }
}

function recheckPlan(saved: SavedPlan, request: Request, flags: Values): Recheck {
  const { places } = request;
  const fleet = fleetUnder(flags, request, saved.settings.fleet);
  const settings = { ...saved.settings, ...request.givenRules(saved.settings.aircraft), fleet };
  if (
    flags.aircraft &&
    (settings.endurance !== undefined || settings.recharge) &&
    !settings.aircraft?.altitude
  )
    need(
      flags,
      'altitude',
      'the climb and the descent use the battery, so give the height, such as --altitude 40m',
    );
  const result = retimed({ ...saved, settings }, saved, places);
  return { ...verify(places.metric, result, places), result };
}

function recheckPaths(saved: SavedPaths, request: Request, flags: Values): Recheck {
  const { places } = request;
  const budget = flags.budget === undefined ? saved.settings.budget : request.budget();
  const result = {
    ...saved,
    settings: { ...saved.settings, paths: flags.paths ?? saved.settings.paths, budget },
  };
  const indices = new Map(places.ids.map((id, point) => [id, point]));
  const unknown = saved.paths.flatMap(({ stops }) => stops).find((id) => !indices.has(id));
  if (unknown !== undefined) {
    const problems = [`a path stops at ${JSON.stringify(unknown)}, which is not among the points`];
    return { result, ok: false, problems, coveredCount: 0, coveredWeight: 0 };
  }
  const paths = saved.paths.map(({ stops, length }) => ({
    stops: stops.map((id) => indices.get(id) as number),
    length,
  }));
  const found = verifyPaths(places.metric, paths, {
    paths: result.settings.paths,
    budget,
    weights: places.weights,
  });
  const figures = {
    pointCount: places.ids.length,
    coveredCount: found.coveredCount,
    coveredWeight: found.coveredWeight,
  };
  const problems = [...found.problems];
  for (const [name, value] of Object.entries(figures) as [keyof typeof figures, number][]) {
    if (Math.abs(saved[name] - value) > TOLERANCE * value)
      problems.push(`${name} is given as ${saved[name]}, but is ${value}`);
  }
  if (saved.upperBound < found.coveredWeight * (1 - TOLERANCE)) {
    problems.push(`upperBound is ${saved.upperBound}, below the covered weight of ${found.coveredWeight}`);
  }
  return { ...found, result, problems, ok: problems.length === 0 };
}

export function recheck(saved: SavedResult, request: Request, flags: Values): Recheck {
  const patrol = saved.format === 'sweepcover-plan';
  const stray = (patrol ? PATH_FLAGS : PATROL_FLAGS).find((flag) => flags[flag] !== undefined);
  if (stray)
    throw new InputError(`${byFlag(stray)} does not apply to ${patrol ? 'a patrol plan' : 'open paths'}`);
  return patrol ? recheckPlan(saved, request, flags) : recheckPaths(saved, request, flags);
}

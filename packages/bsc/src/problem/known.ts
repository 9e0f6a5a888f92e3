// The names that each function knows, and the shapes that it needs before it can say more of its arguments.
import { checkList, checkObject, checkOptions, type Known, reject } from '@sweepcover/graph-metric/internal';
import { SOLVE_OPTIONS } from '@sweepcover/mop/internal';
import type { FleetOptions, PatrolOptions, PatrolRules, PeriodOptions } from './options.js';
import type { Aircraft, Plan, PlanSettings, PointData } from './plan.js';

export const POINT_DATA: Known<PointData> = {
  ids: true,
  weights: true,
  periods: true,
  dwells: true,
  required: true,
};

const SHARED_RULES: Known<Omit<PlanSettings, 'fleet'>> = {
  period: true,
  periodFactor: true,
  dwell: true,
  required: true,
  bases: true,
  endurance: true,
  recharge: true,
  reserve: true,
  aircraft: true,
};

const AIRCRAFT: Known<Aircraft> = {
  model: true,
  acceleration: true,
  climb: true,
  descent: true,
  altitude: true,
  topSpeed: true,
};

export const PATROL_RULES: Known<PatrolRules> = { ...POINT_DATA, ...SHARED_RULES };

export const PATROL_OPTIONS: Known<PatrolOptions> = {
  ...PATROL_RULES,
  ...SOLVE_OPTIONS,
  sensors: true,
  speed: true,
  fleet: true,
  from: true,
};

export const PERIOD_OPTIONS: Known<PeriodOptions> = { ...PATROL_OPTIONS, cover: true };

export const FLEET_OPTIONS: Known<FleetOptions> = {
  ...PATROL_RULES,
  ...SOLVE_OPTIONS,
  speed: true,
  cover: true,
  from: true,
};

/** The parts of some rules that are lists or objects. `prefix` goes before their names. */
export function checkParts(rules: PatrolRules, prefix = ''): void {
  for (const name of ['ids', 'required', 'bases'] as const) {
    if (rules[name] != null) checkList(prefix + name, rules[name], 'ids');
  }
  if (rules.aircraft !== undefined) checkOptions(rules.aircraft, AIRCRAFT, `${prefix}aircraft`);
}

/** The points' data for a plan that is already made. The options that it was made with will do. */
export function checkPointData<T extends PointData>(data: T, known: Known<NoInfer<T>>): void {
  const own = data as PatrolRules;
  checkOptions<PatrolRules>(own, { ...(known as Known<PointData>), ...SHARED_RULES }, 'data');
  checkParts({ ids: own.ids, required: own.required });
  for (const name of ['period', 'dwell'] as const) {
    if (Object(own[name]) === own[name]) reject(name, `a number, as a list goes in ${name}s`, own[name]);
  }
}

function checkEach(name: string, list: readonly unknown[], shape: string): void {
  checkList(name, list, shape);
  for (let i = 0; i < list.length; i++) {
    if (typeof list[i] !== 'object' || list[i] === null) reject(`${name}[${i}]`, shape, list[i]);
  }
}

export function checkRoutes(name: string, plan: Plan): void {
  checkObject(name, plan, 'a patrol plan');
  checkEach(`${name}.routes`, plan.routes, '{ stops, length, lapTime, speed, sensors }');
  for (const [i, { stops, sensors }] of plan.routes.entries()) {
    checkList(`${name}.routes[${i}].stops`, stops, 'ids');
    checkEach(`${name}.routes[${i}].sensors`, sensors, '{ number, offset }');
  }
}

/** Refuses what does not have the shape of a plan. Whether its figures are right is for `verify` to say. */
export function checkPlan(plan: Plan, name = 'plan'): void {
  checkRoutes(name, plan);
  const { settings } = plan;
  checkOptions(settings, { ...SHARED_RULES, fleet: true }, `${name}.settings`);
  checkParts(settings, `${name}.settings.`);
  checkEach(`${name}.settings.fleet`, settings.fleet, '{ count, speed }');
}

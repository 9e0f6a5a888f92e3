import type { Aircraft, Plan } from '@sweepcover/bsc';
import { formatNumber } from '@sweepcover/formats';
import { checkChoice, checkList, checkObject, checkOptions } from '@sweepcover/graph-metric/internal';

/** What is known of a kind of aircraft, in metres and seconds. */
export interface Model extends Pick<Aircraft, 'acceleration' | 'climb' | 'descent'> {
  /** The top speed as it comes, what sets it, and how far it can be raised. */
  readonly speed: { readonly usual: number; readonly parameter: string; readonly most: number };
  /** MAVLink's number for the autopilot, and how many items it stores. */
  readonly mavlink?: { readonly firmware: number; readonly capacity: number };
  /** DJI's numbers for the aircraft and its camera. */
  readonly dji?: { readonly drone: number; readonly subType: number; readonly payload: number };
}

/** DJI's format gives no acceleration, climb or descent, so these are cautious guesses. */
function dji(drone: number, subType: number, payload: number): Model {
  const speed = { usual: 15, parameter: 'wpml:autoFlightSpeed', most: 15 };
  return { acceleration: 2, climb: 3, descent: 2, speed, dji: { drone, subType, payload } };
}

const MODELS = {
  px4: {
    acceleration: 3,
    climb: 3,
    descent: 1.5,
    speed: { usual: 12, parameter: 'MPC_XY_VEL_MAX', most: 20 },
    mavlink: { firmware: 12, capacity: 500 },
  },
  ardupilot: {
    acceleration: 2.5,
    climb: 2.5,
    descent: 1.5,
    speed: { usual: 10, parameter: 'WPNAV_SPEED', most: Infinity },
    mavlink: { firmware: 3, capacity: 700 },
  },
  'dji-m30': dji(67, 0, 52),
  'dji-m30t': dji(67, 1, 53),
  'dji-m300': dji(60, 0, 42),
  'dji-m350': dji(89, 0, 42),
  'dji-m3e': dji(77, 0, 66),
  'dji-m3t': dji(77, 1, 67),
  'dji-m3m': dji(77, 2, 68),
  'dji-m3d': dji(91, 0, 80),
  'dji-m3td': dji(91, 1, 81),
} satisfies Record<string, Model>;

export type AircraftModel = keyof typeof MODELS;
export const AIRCRAFT_MODELS = Object.keys(MODELS) as readonly AircraftModel[];

const FIGURES = { acceleration: true, climb: true, descent: true, altitude: true, topSpeed: true } as const;

/** The planner's `aircraft`: a model's defaults, but for the figures that are given. */
export function aircraftOf(model: AircraftModel, figures: Partial<Omit<Aircraft, 'model'>> = {}): Aircraft {
  const { acceleration, climb, descent } = MODELS[checkChoice('aircraft', model, AIRCRAFT_MODELS)];
  checkOptions(figures, FIGURES, 'figures');
  const given = Object.entries(figures).filter(([, value]) => value !== undefined);
  return { model, acceleration, climb, descent, ...Object.fromEntries(given) };
}

/** Undefined for no aircraft, and for one of a kind that is not known. */
export function modelOf(aircraft: Aircraft | undefined): Model | undefined {
  const name = AIRCRAFT_MODELS.find((known) => known === aircraft?.model);
  return name && MODELS[name];
}

/** A warning if a route is faster than the plan's aircraft flies, unless its top speed was stated. */
export function speedWarnings(plan: Plan): string[] {
  checkObject('plan.settings', plan?.settings);
  checkList('plan.routes', plan.routes, 'routes');
  const { routes } = plan;
  for (const [i, route] of routes.entries()) checkObject(`plan.routes[${i}]`, route);
  const { aircraft } = plan.settings;
  const limits = modelOf(aircraft)?.speed;
  const speed = routes.reduce((most, route) => Math.max(most, route.speed), 0);
  if (!limits || speed <= Math.min(limits.most, aircraft?.topSpeed ?? limits.usual)) return [];
  const { usual, parameter, most } = limits;
  const above = `the speed of ${formatNumber(speed)} m/s is above`;
  return [
    speed > most
      ? `${above} the ${most} m/s that ${parameter} allows on ${aircraft?.model}, so the times will not hold`
      : `${above} the default limit of ${usual} m/s on ${aircraft?.model}: raise ${parameter}, or the times may not hold`,
  ];
}

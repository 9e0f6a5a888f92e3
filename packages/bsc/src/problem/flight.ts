// What an aircraft's braking, climb and descent cost the planner. The replay has its own account of them.
import { InputError, type Metric, type StopOptions } from '@sweepcover/graph-metric';
import { brakingMetric, Clock, checkPositive, reject } from '@sweepcover/graph-metric/internal';
import type { Aircraft, PlanSettings } from './plan.js';

/** The seconds for which an autopilot must hold at a waypoint, or it turns early and misses it. */
const LEAST_HOLD = 1;
/** A question may resolve its rules many times over. This many speeds are remembered for a metric. */
const MOST_KEPT = 8;

const flown = new WeakMap<Metric, Map<string, Metric>>();

/** The metric in which a leg, at this speed and with no braking, takes as long as it takes the aircraft. */
export function flownMetric(
  ground: Metric,
  aircraft: Aircraft,
  speed: number,
  stop: StopOptions = {},
): Metric {
  const kept = flown.get(ground) ?? new Map<string, Metric>();
  flown.set(ground, kept);
  const key = `${speed} ${aircraft.acceleration}`;
  let metric = kept.get(key);
  if (!metric) {
    const braking = { ramp: speed ** 2 / aircraft.acceleration, corner: speed * LEAST_HOLD };
    metric = brakingMetric(ground, braking, new Clock(stop));
    if (kept.size === MOST_KEPT) kept.clear();
    kept.set(key, metric);
  }
  return metric;
}

/** An autopilot counts a hold in whole seconds. */
export function holdFor(dwell: number): number {
  return Math.max(LEAST_HOLD, Math.ceil(dwell));
}

/** With a battery an aircraft lands at each base. With none it stays in the air. */
export function landsAtBases({ endurance, recharge = 0 }: Partial<PlanSettings>): boolean {
  return endurance !== undefined || recharge > 0;
}

/** The time that it takes to climb from a pad and to come down again. */
export function verticalTime({ altitude, climb, descent }: Aircraft): number {
  const height = checkPositive('aircraft.altitude', altitude);
  return height / climb + height / descent;
}

export function checkAircraft(aircraft: Aircraft, fastest: number): void {
  for (const name of ['acceleration', 'climb', 'descent'] as const)
    checkPositive(`aircraft.${name}`, aircraft?.[name]);
  const { altitude, topSpeed } = aircraft;
  if (altitude !== undefined) checkPositive('aircraft.altitude', altitude);
  if (topSpeed !== undefined && checkPositive('aircraft.topSpeed', topSpeed) < fastest)
    reject('speed', `at most the aircraft's top speed of ${topSpeed}`, fastest);
}

/** What is left of the endurance for the way between two bases, after the reserve, the climb and the descent. */
export function usableEndurance(endurance: number, reserve: number, vertical: number): number {
  if (!(typeof reserve === 'number' && reserve >= 0 && reserve < 1))
    reject('reserve', 'a share from 0 up to, but not, 1', reserve);
  const usable = endurance * (1 - reserve);
  if (usable > vertical) return usable - vertical;
  throw new InputError(
    `the climb and the descent take ${Math.ceil(vertical)} s, but the battery gives only ${Math.floor(usable)} s`,
    { option: 'endurance' },
  );
}

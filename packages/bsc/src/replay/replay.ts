import { InputError, type Metric } from '@sweepcover/graph-metric';
import { checkCount, checkDistances, reject } from '@sweepcover/graph-metric/internal';
import { checkPlan, checkPointData, POINT_DATA } from '../problem/known.js';
import type { Plan, PointData } from '../problem/plan.js';
import { firstAbove, wrap } from './cycle.js';
import { Findings } from './findings.js';
import type { Lap } from './lap.js';
import type { Sites } from './sites.js';
import { Timetable } from './timetable.js';

/** A place on the way between two points, given by their indices. At a stop they are the same. */
export interface SensorPosition {
  readonly from: number;
  readonly to: number;
  /** How much of that way is done, from 0 to 1. */
  readonly fraction: number;
}

/** When a route's lap reaches and leaves each of its stops. At a pad these are touchdown and take-off. */
export interface LapTimes {
  readonly arrivals: readonly number[];
  readonly departures: readonly number[];
  readonly lapTime: number;
}

export interface ReplayData extends PointData {
  /** For an aircraft, where the metric does not know its ways: the lengths of a leg's straight stretches. */
  stretches?(from: number, to: number): readonly number[];
}

/** A plan in motion. It has always been running, so any time will do, before 0 too. */
export interface Replay {
  /** Where `plan.routes[route].sensors[sensor]` is. O(log stops). */
  position(route: number, sensor: number, time: number): SensorPosition;
  /** The time since a sensor last arrived: 0 under a parked one, Infinity for a point on no route. */
  sinceLastVisit(point: number, time: number): number;
  /** The times of `plan.routes[route]`, worked out afresh. */
  lap(route: number): LapTimes;
}

/**
 * Sets a plan in motion. Throws an InputError if a route cannot be travelled at all; whether the plan keeps
 * its rules is for `verify` to say.
 */
export function replay(metric: Metric, plan: Plan, data: ReplayData = {}): Replay {
  checkDistances(metric);
  checkPlan(plan);
  checkPointData(data, { ...POINT_DATA, stretches: true });
  if (data.stretches !== undefined && typeof data.stretches !== 'function')
    reject('stretches', 'a function', data.stretches);
  const findings = new Findings();
  const timetable = new Timetable(metric, plan, data, findings, data.stretches);
  const [problem] = findings.lines();
  if (problem) throw new InputError(`the plan cannot be replayed: ${problem}`, { option: 'plan' });
  const laps = timetable.laps as Lap[];
  return {
    position(route, sensor, time) {
      const lap = laps[checkCount('route', route, 0, laps.length - 1)];
      const offset = lap.offsets[checkCount('sensor', sensor, 0, lap.offsets.length - 1)];
      return positionOn(lap, timetable.sites, offset + checkTime(time));
    },
    sinceLastVisit(point, time) {
      return timetable.sinceLastVisit(checkCount('point', point, 0, metric.size - 1), checkTime(time));
    },
    lap(route) {
      const { stops, arrivals, lapTime } = laps[checkCount('route', route, 0, laps.length - 1)];
      const stayAt = (i: number): number => (stops.length > 1 ? timetable.sites.stays[stops[i]] : 0);
      return {
        arrivals: [...arrivals],
        departures: Array.from(arrivals, (at, i) => at + stayAt(i)),
        lapTime,
      };
    },
  };
}

function checkTime(time: number): number {
  return Number.isFinite(time) ? time : reject('time', 'a finite number', time);
}

function positionOn(
  { stops, arrivals, legTimes, lapTime }: Lap,
  sites: Sites,
  elapsed: number,
): SensorPosition {
  if (lapTime === 0) return { from: stops[0], to: stops[0], fraction: 0 };
  const intoLap = wrap(elapsed, lapTime);
  const i = firstAbove(arrivals, intoLap) - 1;
  const from = stops[i];
  const travelled = intoLap - arrivals[i] - sites.stays[from] - sites.climbFrom(from);
  if (travelled <= 0) return { from, to: from, fraction: 0 };
  const to = stops[(i + 1) % stops.length];
  const level = Math.max(0, legTimes[i] - sites.climbFrom(from) - sites.descentTo(to));
  return { from, to, fraction: Math.min(1, travelled / level) };
}

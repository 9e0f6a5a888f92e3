import type { Metric } from '@sweepcover/graph-metric';
import type { Route } from '../problem/plan.js';
import { agrees, type Findings, quoted } from './findings.js';
import { Rhythm } from './rhythm.js';
import type { Sites } from './sites.js';

/** The timetable of a route, worked out from the distances. */
export interface Lap {
  readonly stops: Int32Array;
  /** How far into the lap each stop is reached. */
  readonly arrivals: Float64Array;
  /** The travel time from each stop to the next, from take-off to touchdown at pads. */
  readonly legTimes: Float64Array;
  readonly length: number;
  readonly lapTime: number;
  readonly offsets: Float64Array;
  /** Absent if the lap takes no time: its points are then watched without a break. */
  readonly rhythm: Rhythm | undefined;
}

/** Undefined, with a finding that says why, if the route cannot be travelled at all. */
export function timeLap(
  metric: Metric,
  sites: Sites,
  route: Route,
  name: string,
  findings: Findings,
): Lap | undefined {
  const stops = findStops(sites, route, name, findings);
  if (!hasTeam(route, name, findings) || !stops) return undefined;

  const arrivals = new Float64Array(stops.length);
  const legTimes = new Float64Array(stops.length);
  const legCount = stops.length === 1 ? 0 : stops.length;
  let length = 0;
  let lapTime = 0;
  for (let i = 0; i < legCount; i++) {
    const next = stops[(i + 1) % legCount];
    const leg = metric.distance(stops[i], next);
    if (!Number.isFinite(leg)) {
      findings.add(`${name} goes from ${sites.name(stops[i])} to ${sites.name(next)}, but there is no way`);
      return undefined;
    }
    arrivals[i] = lapTime;
    const level = sites.motion?.flight(stops[i], next, route.speed) ?? leg / route.speed;
    legTimes[i] = sites.climbFrom(stops[i]) + level + sites.descentTo(next);
    length += leg;
    lapTime += sites.stays[stops[i]] + legTimes[i];
  }
  if (!findings.accept(`the lap time of ${name}`, lapTime)) return undefined;

  // Offsets were measured on the stated lap. Its rounding would otherwise all fall into one gap of the team.
  const stretch = lapTime > 0 && agrees(route.lapTime, lapTime) ? lapTime / route.lapTime : 1;
  const offsets = Float64Array.from(route.sensors, ({ offset }) => offset * stretch);
  const rhythm = lapTime > 0 ? new Rhythm(lapTime, offsets) : undefined;
  return { stops, arrivals, legTimes, length, lapTime, offsets, rhythm };
}

function findStops(sites: Sites, route: Route, name: string, findings: Findings): Int32Array | undefined {
  const stops = new Int32Array(route.stops.length);
  if (stops.length === 0) findings.add(`${name} has no stop`);
  for (let i = 0; i < stops.length; i++) {
    stops[i] = sites.find(route.stops[i]);
    if (stops[i] < 0)
      findings.add(`${name} stops at ${quoted(route.stops[i])}, which is not among the points`);
  }
  return stops.length === 0 || stops.includes(-1) ? undefined : stops;
}

function hasTeam({ sensors, speed }: Route, name: string, findings: Findings): boolean {
  const lost = sensors.find(({ offset }) => !Number.isFinite(offset));
  if (sensors.length === 0) findings.add(`${name} has no sensor`);
  else if (lost)
    findings.add(`the offset of sensor ${lost.number} must be a finite number, but is ${lost.offset}`);
  else if (Number.isFinite(speed) && speed > 0) return true;
  else findings.add(`the speed of ${name} must be a finite number above 0, but is ${speed}`);
  return false;
}

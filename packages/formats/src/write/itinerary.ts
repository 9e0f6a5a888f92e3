import { type LapTimes, replay } from '@sweepcover/bsc';
import { InputError } from '@sweepcover/graph-metric';
import { layoutOf, legCorners } from './route-line.js';
import type { Sheet } from './sheet.js';
import { alongGreatCircle, arcBetween, type Position } from './sphere.js';

/** Every sensor gets its own copy of its route, so a large team on a long route multiplies. */
export const MOST_WAYPOINTS = 2_000_000;

/** A stop, or a corner of the road between two stops. */
export interface Waypoint {
  readonly position: Position;
  /** How long a sensor stays. */
  readonly hold: number;
  /** The point, at a stop. */
  readonly point?: number;
}

interface TimedWaypoint extends Waypoint {
  /** Since the lap began. */
  readonly arrival: number;
}

export interface Itinerary {
  readonly sensor: number;
  /** The index of its route. */
  readonly route: number;
  readonly speed: number;
  /** Where the sensor is at time 0, with what is left of its stay there. */
  readonly start: Waypoint;
  /** The lap of its team, and the index in it of the waypoint that this sensor goes to first. */
  readonly lap: readonly Waypoint[];
  readonly next: number;
}

/** The share of the way at which each corner lies. */
function sharesOf(corners: readonly Position[], geographic: boolean): number[] {
  let total = 0;
  const sums = corners.map((to, index) => {
    const from = corners[Math.max(0, index - 1)];
    total += geographic ? arcBetween(from, to) : Math.hypot(to[0] - from[0], to[1] - from[1]);
    return total;
  });
  return sums.map((sum) => (total > 0 ? sum / total : 0));
}

function timedLap({ places }: Sheet, stops: readonly number[], times: LapTimes): TimedWaypoint[] {
  const lap: TimedWaypoint[] = [];
  for (const [index, point] of stops.entries()) {
    const corners = legCorners(places, point, stops[(index + 1) % stops.length]);
    const [arrival, departure] = [times.arrivals[index], times.departures[index]];
    const travel = (times.arrivals[index + 1] ?? times.lapTime) - departure;
    // The difference of two sums has their rounding in it.
    lap.push({ position: corners[0], hold: Number((departure - arrival).toFixed(6)), point, arrival });
    const shares = corners.length > 2 ? sharesOf(corners, layoutOf(places).geographic) : [];
    for (let corner = 1; corner < corners.length - 1; corner++) {
      lap.push({ position: corners[corner], hold: 0, arrival: departure + travel * shares[corner] });
    }
  }
  return lap;
}

function startAt(
  lap: readonly TimedWaypoint[],
  lapTime: number,
  offset: number,
  geographic: boolean,
): Pick<Itinerary, 'start' | 'next'> {
  // Rounding must not put a sensor that starts at a stop a hair before or after it.
  const slack = 1e-9 * lapTime;
  const time = lapTime > 0 ? ((((offset + slack) % lapTime) + lapTime) % lapTime) - slack : 0;
  const index = Math.max(
    0,
    lap.findLastIndex(({ arrival }) => arrival <= time + slack),
  );
  const next = (index + 1) % lap.length;
  const { position: from, point, arrival, hold } = lap[index];
  const departure = arrival + hold;
  if (time <= arrival + slack) return { start: lap[index], next };
  if (time <= departure + slack) {
    return { start: { position: from, point, hold: Math.max(0, departure - time) }, next };
  }
  const to = lap[next].position;
  const share = (time - departure) / ((next === 0 ? lapTime : lap[next].arrival) - departure);
  const position: Position = geographic
    ? alongGreatCircle(from, to, share)
    : [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  return { start: { position, hold: 0 }, next };
}

/** What each sensor in use does, by rising number. Open paths have none. */
export function itinerariesOf(sheet: Sheet): Itinerary[] {
  const { plan, places } = sheet;
  const { geographic } = layoutOf(places);
  if (!plan) return [];
  const motion = replay(places.metric, plan, places);
  const itineraries = plan.routes.flatMap(({ sensors, lapTime, speed }, route) => {
    const lap = timedLap(sheet, sheet.tracks[route].stops, motion.lap(route));
    return sensors.map(({ number, offset }) => ({
      sensor: number,
      route,
      speed,
      lap,
      ...startAt(lap, lapTime, offset, geographic),
    }));
  });
  return itineraries.sort((a, b) => a.sensor - b.sensor);
}

/** One whole lap, from the waypoint that the sensor goes to first. */
export function lapFromStart({ lap, next }: Itinerary): Waypoint[] {
  return [...lap.slice(next), ...lap.slice(0, next)];
}

export function checkWaypointCount(itineraries: readonly Itinerary[]): void {
  const count = itineraries.reduce((sum, { lap }) => sum + lap.length, 0);
  if (count <= MOST_WAYPOINTS) return;
  throw new InputError(
    `a route for each sensor makes ${count} waypoints, and the limit is ${MOST_WAYPOINTS}: GeoJSON holds each route once`,
  );
}

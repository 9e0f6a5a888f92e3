// A trip as the places that a vehicle goes through.
import { formatNumber } from '@sweepcover/formats';
import { legCorners, MOST_WAYPOINTS, PARKED_HOLD, type Waypoint } from '@sweepcover/formats/internal';
import { InputError } from '@sweepcover/graph-metric';
import type { Roster, Trip } from './roster.js';

export interface Flight {
  readonly mission: number;
  /** The index of its route. */
  readonly route: number;
  readonly speed: number;
  /** From where it sets out to where it ends. A hold is in whole seconds, and 0 only at the start and at a landing. */
  readonly waypoints: readonly Waypoint[];
  /** Whether it is a sortie, which ends on a pad. Otherwise it is a lap, which can be repeated. */
  readonly lands: boolean;
  /** How often to fly a lap. Undefined if nothing says. */
  readonly laps?: number;
}

/** Without a hold of a second an autopilot turns early, and misses the point or cuts the corner of a zone. */
const holdFor = (stay: number): number => Math.max(1, Math.ceil(stay - 1e-6));

/** The stops of a trip and the corners between them. */
export function waypointsOf(
  { sheet, lands }: Roster,
  { circuit, from, to }: Omit<Trip, 'mission'>,
): Waypoint[] {
  const start = circuit.point(from);
  const waypoints: Waypoint[] = [
    { position: legCorners(sheet.places, start, start)[0], hold: 0, point: start },
  ];
  for (let step = from + 1; step <= to; step++) {
    const point = circuit.point(step);
    const corners = legCorners(sheet.places, circuit.point(step - 1), point);
    const end = corners[corners.length - 1];
    for (const position of corners.slice(1, -1)) {
      const beside = [waypoints[waypoints.length - 1].position, end];
      if (beside.every(([x, y]) => x !== position[0] || y !== position[1]))
        waypoints.push({ position, hold: 1 });
    }
    const hold = circuit.parked ? PARKED_HOLD : holdFor(circuit.stay(step));
    waypoints.push({ position: end, point, hold: lands && step === to ? 0 : hold });
  }
  return waypoints;
}

/** Every sensor with no battery gets its own copy of its route, so a large team on a long route multiplies. */
export function checkCopies(count: number): void {
  if (count <= MOST_WAYPOINTS) return;
  throw new InputError(
    `these files would have ${formatNumber(count)} waypoints or more, and the limit is ${formatNumber(MOST_WAYPOINTS)}: GeoJSON holds each route once`,
  );
}

/** A flight for each mission. `laps` is a number for all, or "shift" for those that the timetable has. */
export function flightsOf(roster: Roster, laps: number | 'shift' | undefined): Flight[] {
  const { lands, duties, duration } = roster;
  checkCopies(roster.missions.reduce((sum, { from, to }) => sum + to - from, 0));
  const inShift = (index: number): number =>
    duties[index].circuit.parked ? Math.ceil(duration / PARKED_HOLD) : roster.lapsOf(duties[index]);
  let count = 0;
  return roster.missions.flatMap((trip, index) => {
    const own = lands ? 1 : laps === 'shift' ? inShift(index) : laps;
    if (own === 0) return [];
    const waypoints = waypointsOf(roster, trip);
    count += waypoints.length;
    checkCopies(count);
    const { route, speed } = trip.circuit;
    return { mission: trip.mission, route, speed, waypoints, lands, laps: own };
  });
}

import { Fences } from './fence.js';
import {
  checkWaypointCount,
  type Itinerary,
  itinerariesOf,
  lapFromStart,
  type Waypoint,
} from './itinerary.js';
import { capacityWarnings, ITEMS, type Item, PARKED_HOLD, planFile } from './mavlink.js';
import type { Sheet } from './sheet.js';

function itemsOf(itinerary: Itinerary, altitude: number, laps: number): Item[] {
  const { start, speed, lap } = itinerary;
  const flyTo = ({ position, hold }: Waypoint): Item => ITEMS.waypoint(position, altitude, hold);
  const opening = [ITEMS.takeOff(start.position, altitude), ITEMS.speed(speed)];
  if (start.hold > 0) opening.push(flyTo(start));
  const loop = lap.length === 1 ? [{ ...start, hold: PARKED_HOLD }] : lapFromStart(itinerary);
  return [...opening, ...loop.map(flyTo), ITEMS.jump(opening.length + 1, laps - 1), ITEMS.returnToLaunch()];
}

export interface Missions {
  readonly missions: { readonly sensor: number; readonly text: string }[];
  readonly warnings: string[];
}

/** The steady state as a QGroundControl mission for each sensor in use. It takes off where the sensor is at time 0. */
export function writeMissions(sheet: Sheet, altitude: number, laps: number): Missions {
  const itineraries = itinerariesOf(sheet);
  checkWaypointCount(itineraries);
  const fences = new Fences(sheet.places);
  const counts: number[] = [];
  const missions = itineraries.map((itinerary) => {
    const items = itemsOf(itinerary, altitude, laps);
    counts.push(items.length);
    return { sensor: itinerary.sensor, text: planFile(items, itinerary.speed, fences.around(itinerary.lap)) };
  });
  const warnings =
    missions.length === 0
      ? ['the plan uses no sensor, so there is no mission']
      : [...capacityWarnings(counts), ...fences.warnings()];
  const { endurance, recharge } = sheet.plan?.settings ?? {};
  if (endurance !== undefined || recharge) {
    warnings.push(
      'the missions hold above a base for the recharge time: they do not land; @sweepcover/missions writes sorties that do',
    );
  }
  return { missions, warnings };
}

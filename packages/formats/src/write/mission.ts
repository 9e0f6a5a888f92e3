import {
  checkWaypointCount,
  type Itinerary,
  itinerariesOf,
  lapFromStart,
  type Waypoint,
} from './itinerary.js';
import type { Sheet } from './sheet.js';

/** MAVLink's commands and frames. */
const WAYPOINT = 16;
const RETURN_TO_LAUNCH = 20;
const TAKEOFF = 22;
const JUMP = 177;
const CHANGE_SPEED = 178;
const NO_POSITION = 2;
const ABOVE_HOME = 3;
const GROUND_SPEED = 1;
const GENERIC_FIRMWARE = 0;
const QUADROTOR = 2;

/** The first lap and the 32,767 jumps that every autopilot can count. */
export const MOST_LAPS = 32_768;
/** PX4's default capacity. */
const MOST_ITEMS = 500;
/** A parked sensor's lap is one hold of this many seconds. */
const PARKED_HOLD = 600;

type Item = readonly [command: number, frame: number, params: readonly (number | null)[]];

function itemsOf(itinerary: Itinerary, altitude: number, laps: number): Item[] {
  const { start, speed, lap } = itinerary;
  const flyTo = (command: number, { position, hold }: Waypoint): Item => [
    command,
    ABOVE_HOME,
    [hold, 0, 0, null, position[1], position[0], altitude],
  ];
  const opening: Item[] = [
    flyTo(TAKEOFF, { ...start, hold: 0 }),
    [CHANGE_SPEED, NO_POSITION, [GROUND_SPEED, speed, -1, 0, 0, 0, 0]],
  ];
  if (start.hold > 0) opening.push(flyTo(WAYPOINT, start));
  const loop = lap.length === 1 ? [{ ...start, hold: PARKED_HOLD }] : lapFromStart(itinerary);
  return [
    ...opening,
    ...loop.map((waypoint) => flyTo(WAYPOINT, waypoint)),
    [JUMP, NO_POSITION, [opening.length + 1, laps - 1, 0, 0, 0, 0, 0]],
    [RETURN_TO_LAUNCH, NO_POSITION, [0, 0, 0, 0, 0, 0, 0]],
  ];
}

function missionText({ start, speed }: Itinerary, items: readonly Item[]): string {
  const file = {
    fileType: 'Plan',
    version: 1,
    groundStation: 'QGroundControl',
    geoFence: { version: 2, circles: [], polygons: [] },
    rallyPoints: { version: 2, points: [] },
    mission: {
      version: 2,
      firmwareType: GENERIC_FIRMWARE,
      vehicleType: QUADROTOR,
      globalPlanAltitudeMode: 1,
      cruiseSpeed: speed,
      hoverSpeed: speed,
      plannedHomePosition: [start.position[1], start.position[0], 0],
      items: items.map(([command, frame, params], index) => ({
        type: 'SimpleItem',
        doJumpId: index + 1,
        autoContinue: true,
        command,
        frame,
        params,
      })),
    },
  };
  return `${JSON.stringify(file)}\n`;
}

export interface Missions {
  readonly missions: { readonly sensor: number; readonly text: string }[];
  readonly warnings: string[];
}

/** A QGroundControl mission for each sensor in use. It takes off where the sensor is at time 0. */
export function writeMissions(sheet: Sheet, altitude: number, laps: number): Missions {
  const itineraries = itinerariesOf(sheet);
  checkWaypointCount(itineraries);
  const long: number[] = [];
  const missions = itineraries.map((itinerary) => {
    const items = itemsOf(itinerary, altitude, laps);
    if (items.length > MOST_ITEMS) long.push(items.length);
    return { sensor: itinerary.sensor, text: missionText(itinerary, items) };
  });
  const warnings: string[] = [];
  if (missions.length === 0) warnings.push('the plan uses no sensor, so there is no mission');
  if (long.length > 0) {
    const count = `${long.length} of ${missions.length} missions have more than ${MOST_ITEMS} items`;
    warnings.push(`${count} (up to ${Math.max(...long)}), which some autopilots cannot store`);
  }
  const { endurance, recharge } = sheet.plan?.settings ?? {};
  if (endurance !== undefined || recharge) {
    warnings.push(
      'the missions hold above a base for the recharge time: they do not land, so add the landing yourself',
    );
  }
  return { missions, warnings };
}

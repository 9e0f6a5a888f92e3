// The items of a MAVLink mission, and the QGroundControl file that holds them.
import type { Fence } from './fence.js';
import { type Position, wrapLongitude } from './sphere.js';

const WAYPOINT = 16;
const RETURN_TO_LAUNCH = 20;
const LAND = 21;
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
export const MOST_ITEMS = 500;
/** A parked sensor's lap is one hold of this many seconds. */
export const PARKED_HOLD = 600;

export type Item = readonly [command: number, frame: number, params: readonly (number | null)[]];

function placed(command: number, first: number, [x, y]: Position, height: number): Item {
  const longitude = Math.abs(x) > 180 ? wrapLongitude(x) : x;
  // To ArduPilot, latitude 0 with longitude 0 means "where you are".
  const latitude = Math.abs(x) < 1e-7 && Math.abs(y) < 1e-7 ? 2e-7 : y;
  return [command, ABOVE_HOME, [first, 0, 0, null, latitude, longitude, height]];
}

export const ITEMS = {
  takeOff: (position: Position, altitude: number): Item => placed(TAKEOFF, 0, position, altitude),
  waypoint: (position: Position, altitude: number, hold: number): Item =>
    placed(WAYPOINT, hold, position, altitude),
  land: (position: Position): Item => placed(LAND, 0, position, 0),
  speed: (speed: number): Item => [CHANGE_SPEED, NO_POSITION, [GROUND_SPEED, speed, -1, 0, 0, 0, 0]],
  /** Items count from 1. */
  jump: (target: number, repeats: number): Item => [JUMP, NO_POSITION, [target, repeats, 0, 0, 0, 0, 0]],
  returnToLaunch: (): Item => [RETURN_TO_LAUNCH, NO_POSITION, [0, 0, 0, 0, 0, 0, 0]],
};

/** A `.plan` file. Its first item is the take-off. */
export function planFile(
  items: readonly Item[],
  speed: number,
  fence: Fence,
  firmwareType = GENERIC_FIRMWARE,
): string {
  // The ground station estimates with this. Mission Planner cannot open a file in which it has a fraction.
  const wholeSpeed = Math.max(1, Math.round(speed));
  const file = {
    fileType: 'Plan',
    version: 1,
    groundStation: 'QGroundControl',
    geoFence: { version: 2, circles: fence.circles, polygons: fence.polygons },
    rallyPoints: { version: 2, points: fence.rallyPoints },
    mission: {
      version: 2,
      firmwareType,
      vehicleType: QUADROTOR,
      globalPlanAltitudeMode: 1,
      cruiseSpeed: wholeSpeed,
      hoverSpeed: wholeSpeed,
      plannedHomePosition: [...items[0][2].slice(4, 6), 0],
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

/** A warning if some of the missions with these numbers of items may not fit an autopilot. */
export function capacityWarnings(counts: readonly number[], capacity = MOST_ITEMS): string[] {
  const long = counts.filter((count) => count > capacity);
  if (long.length === 0) return [];
  const most = long.reduce((a, b) => Math.max(a, b));
  const count = `${long.length} of ${counts.length} missions have more than ${capacity} items`;
  return [`${count} (up to ${most}), which some autopilots cannot store`];
}

// Missions for PX4 and ArduPilot: QGroundControl's .plan and Mission Planner's .waypoints.
import { formatNumber, type Position } from '@sweepcover/formats';
import {
  alongGreatCircle,
  arcBetween,
  capacityWarnings,
  Fences,
  ITEMS,
  type Item,
  MOST_ITEMS,
  MOST_LAPS,
  planFile,
} from '@sweepcover/formats/internal';
import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import { modelOf } from '../aircraft.js';
import type { Flight } from '../flight.js';
import type { Job, Written } from './job.js';

/** Older PX4 rejects a leg of more than 900 m. The margin is for another figure of the Earth. */
const LONGEST_LEG = 890;
/** ArduPilot keeps a hold in 16 bits. */
const LONGEST_HOLD = 65_535;
/** The place of the speed among the items. MAVSDK jumps one item late on PX4, and from here either way is right. */
const SPEED_ITEM = 2;

const piecesOf = (from: Position, to: Position, longestLeg: number): number =>
  Math.max(1, Math.ceil((arcBetween(from, to) * EARTH_RADIUS) / longestLeg));

/** A leg is cut by waypoints with no hold. They lie in line, so the aircraft does not brake for them. */
function itemsOf(flight: Flight, altitude: number, longestLeg: number): Item[] {
  const { waypoints, speed, lands, laps = MOST_LAPS } = flight;
  const items = [ITEMS.takeOff(waypoints[0].position, altitude), ITEMS.speed(speed)];
  for (let i = 1; i < waypoints.length; i++) {
    const from = waypoints[i - 1].position;
    const { position, hold } = waypoints[i];
    const pieces = piecesOf(from, position, longestLeg);
    for (let piece = 1; piece < pieces; piece++)
      items.push(ITEMS.waypoint(alongGreatCircle(from, position, piece / pieces), altitude, 0));
    let left = hold;
    for (; left > LONGEST_HOLD; left -= LONGEST_HOLD)
      items.push(ITEMS.waypoint(position, altitude, LONGEST_HOLD));
    items.push(ITEMS.waypoint(position, altitude, left));
  }
  if (lands) return [...items, ITEMS.land(waypoints[waypoints.length - 1].position)];
  if (laps > 1) items.push(ITEMS.jump(SPEED_ITEM, Math.min(laps, MOST_LAPS) - 1));
  return [...items, ITEMS.returnToLaunch()];
}

/** The items of each flight. Long legs are cut, unless that alone would make a mission too long to store. */
function missionsOf({ flights, altitude, plan }: Job): { missions: Item[][]; warnings: string[] } {
  const { aircraft } = plan.settings;
  const capacity = modelOf(aircraft)?.mavlink?.capacity ?? MOST_ITEMS;
  let uncut = 0;
  const missions = flights.map((flight) => {
    const whole = itemsOf(flight, altitude, Infinity);
    const cuts = flight.waypoints
      .slice(1)
      .reduce(
        (sum, { position }, i) => sum + piecesOf(flight.waypoints[i].position, position, LONGEST_LEG) - 1,
        0,
      );
    if (cuts === 0) return whole;
    if (whole.length + cuts <= capacity) return itemsOf(flight, altitude, LONGEST_LEG);
    uncut++;
    return whole;
  });
  const warnings = capacityWarnings(
    missions.map(({ length }) => length),
    capacity,
  );
  if (uncut > 0 && aircraft?.model !== 'ardupilot') {
    warnings.push(
      `${uncut} of ${flights.length} missions keep legs of more than 900 m, as cutting them would take too many items: on older PX4, raise MIS_DIST_WPS`,
    );
  }
  if (flights.some(({ laps = 0 }) => laps > MOST_LAPS))
    warnings.push(`a mission ends after ${formatNumber(MOST_LAPS)} laps, which is before the shift does`);
  return { missions, warnings };
}

export function writePlans(job: Job): Written {
  const { flights, places, plan } = job;
  const { missions, warnings } = missionsOf(job);
  const firmware = modelOf(plan.settings.aircraft)?.mavlink?.firmware;
  const fences = new Fences(places);
  const contents = flights.map(({ speed, waypoints }, i) =>
    planFile(missions[i], speed, fences.around(waypoints), firmware),
  );
  return { contents, warnings: [...warnings, ...fences.warnings()] };
}

function waypointsFile(items: readonly Item[]): string {
  const home: Item = [16, 0, [0, 0, 0, 0, ...items[0][2].slice(4, 6), 0]];
  const rows = [home, ...items].map(([command, frame, params], index) =>
    [index, Number(index === 0), frame, command, ...params.map((value) => (value ?? 0).toFixed(8)), 1].join(
      '\t',
    ),
  );
  return `QGC WPL 110\n${rows.join('\n')}\n`;
}

export function writeWaypoints(job: Job): Written {
  const { missions, warnings } = missionsOf(job);
  const fence =
    'a .waypoints file holds no fence or rally points, and an upload from QGroundControl clears those on the aircraft: load yours afterwards';
  return { contents: missions.map(waypointsFile), warnings: [...warnings, fence] };
}

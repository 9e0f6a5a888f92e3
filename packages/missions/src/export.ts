import type { Aircraft, Plan } from '@sweepcover/bsc';
import { checkExport, formatNumber, type Places } from '@sweepcover/formats';
import { checkPlaces, labelOf, layoutOf, MOST_LAPS, writeGpx } from '@sweepcover/formats/internal';
import { InputError } from '@sweepcover/graph-metric';
import {
  checkChoice,
  checkCount,
  checkOptions,
  checkPositive,
  type Known,
  reject,
} from '@sweepcover/graph-metric/internal';
import { modelOf, speedWarnings } from './aircraft.js';
import type { PatrolFile } from './archive.js';
import { unchargedWarnings } from './charges.js';
import { ShiftClock } from './clock.js';
import { checkCopies, flightsOf, waypointsOf } from './flight.js';
import { checkShift, Roster, SHIFT_OPTIONS, type ShiftOptions } from './roster.js';
import { timetableOf } from './timetable.js';
import { writeKml } from './write/kml.js';
import { writePlans, writeWaypoints } from './write/mavlink.js';
import { writeNav2 } from './write/nav2.js';
import { writeTimetableCsv } from './write/timetable-csv.js';
import { writeTimetableHtml } from './write/timetable-html.js';
import { writeWpml } from './write/wpml.js';

const WRITERS = { plan: writePlans, waypoints: writeWaypoints, kmz: writeWpml, yaml: writeNav2 };

/** The formats that have a file for each mission: QGroundControl, Mission Planner, DJI and Nav2. */
export type MissionFormat = keyof typeof WRITERS;
export const MISSION_FORMATS = Object.keys(WRITERS) as readonly MissionFormat[];

/** Named by the extension of its files. `csv` and `html` are the timetable. */
export type PatrolFormat = MissionFormat | 'gpx' | 'kml' | 'csv' | 'html';
export const PATROL_FORMATS: readonly PatrolFormat[] = [...MISSION_FORMATS, 'gpx', 'kml', 'csv', 'html'];

export interface PatrolExportOptions extends ShiftOptions {
  /** Metres above the place of take-off, for all that flies. Default: that of the plan's aircraft. */
  readonly altitude?: number;
  /** The laps of a mission with no battery, up to 32,768. Default: those of the `duration`, or else the most. */
  readonly laps?: number;
  /** For a timetable, the name under which the missions are saved: with `m.plan` it names `m-1.plan`. */
  readonly missions?: string;
}

export const EXPORT_OPTIONS: Known<PatrolExportOptions> = {
  ...SHIFT_OPTIONS,
  altitude: true,
  laps: true,
  missions: true,
};

export interface PatrolExport {
  readonly files: readonly PatrolFile[];
  /** What the user should know, one line each. */
  readonly warnings: readonly string[];
}

/** Throws the `InputError` that `exportPatrol` would for these places and options, before there is a plan. */
export function checkPatrolExport(
  format: PatrolFormat,
  places: Places,
  options: PatrolExportOptions & { readonly aircraft?: Aircraft; readonly speed?: number } = {},
): void {
  checkOptions(options, { ...EXPORT_OPTIONS, aircraft: true, speed: true });
  checkPlaces(places);
  const { aircraft, altitude = aircraft?.altitude, laps, speed = 0 } = options;
  checkChoice('format', format, PATROL_FORMATS);
  checkShift(options);
  if (altitude !== undefined) checkPositive('altitude', altitude);
  if (laps !== undefined) checkCount('laps', laps, 1, MOST_LAPS);
  if (laps !== undefined && options.duration !== undefined)
    throw new InputError('give either laps or duration, but not both', { option: 'laps' });
  if (format === 'csv' || format === 'html') return;
  const { geographic } = layoutOf(places);
  if (geographic === (format === 'yaml')) {
    const [needed, found] = geographic
      ? ['x and y', 'latitude and longitude']
      : ['latitude and longitude', 'x and y'];
    throw new InputError(`a .${format} file needs ${needed}, but these points have ${found}`);
  }
  if (format === 'gpx' || format === 'kml' || format === 'yaml') return;
  checkExport('plan', places, { altitude });
  if (altitude !== (aircraft?.altitude ?? altitude))
    reject('altitude', `the ${aircraft?.altitude} m that the plan was made for`, altitude);
  const model = modelOf(aircraft);
  if (format !== 'kmz') {
    if (model?.dji) throw new InputError(`${aircraft?.model} cannot fly a .${format} file: write .kmz`);
  } else if (!model?.dji) {
    throw new InputError('a .kmz file names its DJI aircraft, so give one, such as --aircraft dji-m30', {
      option: 'aircraft',
    });
  } else if (speed > model.speed.most) {
    const limit = `${model.speed.parameter} allows ${model.speed.most} m/s at most`;
    throw new InputError(`${limit}, but the speed is ${formatNumber(speed)} m/s`, { option: 'speed' });
  }
}

/** A patrol as files to hand over. `places` are those that it was made for. It needs nothing of Node or of a page. */
export function exportPatrol(
  format: PatrolFormat,
  plan: Plan,
  places: Places,
  options: PatrolExportOptions = {},
): PatrolExport {
  checkOptions(options, EXPORT_OPTIONS);
  const roster = new Roster(plan, places, options);
  const { aircraft } = plan.settings;
  const speed = plan.routes.reduce((most, route) => Math.max(most, route.speed), 0);
  checkPatrolExport(format, places, { ...options, aircraft, speed });
  const { altitude = aircraft?.altitude, start, duration, missions } = options;
  const clock = new ShiftClock(start, places.unit);
  const one = (content: string, warnings: readonly string[] = []): PatrolExport => ({
    files: [{ suffix: `.${format}`, content }],
    warnings,
  });
  if (format === 'gpx') return one(gpxOf(roster, clock));
  if (format === 'kml') return one(writeKml(roster, altitude));
  if (format === 'csv' || format === 'html') {
    const table = timetableOf(roster);
    const wording = { clock, fileOf: (mission?: number): string => roster.fileOf(mission, missions) };
    const text =
      format === 'csv'
        ? writeTimetableCsv(table, places, wording)
        : writeTimetableHtml(table, roster, wording);
    return one(text, table.warnings);
  }

  const flights = flightsOf(roster, duration === undefined ? options.laps : 'shift');
  if (flights.length === 0) return { files: [], warnings: ['no sensor sets out, so there is no mission'] };
  const { contents, warnings } = WRITERS[format]({ plan, places, flights, altitude: altitude ?? 0 });
  const flown =
    format === 'yaml' ? [] : [...speedWarnings(plan), ...unchargedWarnings(roster, altitude as number)];
  const unused =
    roster.lands && options.laps !== undefined ? ['a sortie is flown once, so the laps have no effect'] : [];
  return {
    files: flights.map(({ mission }, i) => ({
      suffix: roster.suffixOf(mission, format),
      content: contents[i],
    })),
    warnings: [...flown, ...warnings, ...unused],
  };
}

/** Each sensor's route is its first lap, in the order of the timetable. */
function gpxOf(roster: Roster, clock: ShiftClock): string {
  let count = 0;
  const routes = roster.duties.map(({ sensor, circuit, first, launch }) => {
    const to = circuit.parked ? first : first + circuit.stops.length;
    const waypoints = waypointsOf(roster, { circuit, from: first, to });
    count += waypoints.length;
    checkCopies(count);
    const place = labelOf(roster.sheet.places, circuit.point(first));
    const description = circuit.parked ? `Stays at ${place}` : `Leaves ${place} at ${clock.brief(launch)}`;
    return { sensor, route: circuit.route, waypoints, description };
  });
  return writeGpx(roster.sheet, routes);
}

import { parseStart } from '@sweepcover/missions';
import { type Group, LENGTH, SWITCH, TIME, verbatim, wholeNumber } from '../setting.js';

export const OUTPUT = {
  json: { ...SWITCH, label: 'JSON', help: 'print JSON in place of the summary' },
  out: {
    ...verbatim('file'),
    repeatable: true,
    label: 'Files',
    help: 'write .json, .csv, .geojson, .gpx or .svg, or for a patrol .html, .kml or missions (.plan, .waypoints, .kmz, .yaml); may be repeated',
  },
} as const satisfies Group;

/** What the timetable and the files for vehicles need. */
export const MISSION = {
  timetable: {
    ...verbatim('file'),
    repeatable: true,
    label: 'Timetable',
    help: 'write who is where and when, as .csv or as .html to print; may be repeated',
  },
  start: {
    unit: 'text',
    placeholder: 'date-time',
    parse: parseStart,
    label: 'Start',
    help: 'when the shift begins: 2027-03-01T08:00 (default: times count from 0)',
  },
  duration: {
    ...TIME,
    label: 'Duration',
    help: 'how long the shift lasts: 8h (default: until all have been once round)',
  },
  altitude: {
    ...LENGTH,
    placeholder: 'height',
    label: 'Altitude',
    help: 'for missions and an aircraft, the height above take-off: 40m',
  },
  laps: {
    ...wholeNumber(1, 32_768),
    label: 'Laps',
    help: 'for a mission with no battery, the laps before it returns (default: 32768)',
    conflicts: ['duration'],
  },
} as const satisfies Group;

import { type Group, LENGTH, SWITCH, verbatim, wholeNumber } from '../setting.js';

export const OUTPUT = {
  json: { ...SWITCH, label: 'JSON', help: 'print JSON in place of the summary' },
  out: {
    ...verbatim('file'),
    repeatable: true,
    label: 'Files',
    help: 'write .json, .csv, .geojson, .gpx or .svg, or for a patrol .html or .plan; may be repeated',
  },
} as const satisfies Group;

/** What the files for vehicles need. */
export const MISSION = {
  altitude: {
    ...LENGTH,
    placeholder: 'height',
    label: 'Altitude',
    help: 'for a .plan mission, the height above take-off: 40m',
  },
  laps: {
    ...wholeNumber(2, 32_768),
    label: 'Laps',
    help: 'for a .plan mission, the laps before it returns (default: 32768)',
  },
} as const satisfies Group;

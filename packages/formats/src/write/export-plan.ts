import { InputError } from '@sweepcover/graph-metric';
import {
  checkChoice,
  checkCount,
  checkObject,
  checkOptions,
  checkPositive,
  type Known,
} from '@sweepcover/graph-metric/internal';
import { checkPlaces } from '../checks.js';
import type { Places } from '../places.js';
import { writeCsv } from './csv.js';
import { writeGeoJson } from './geojson.js';
import { writeGpx } from './gpx.js';
import { MOST_LAPS } from './mavlink.js';
import { writeMissions } from './mission.js';
import { writeMap } from './picture/map.js';
import { layoutOf } from './route-line.js';
import type { SavedResult } from './saved.js';
import { type Sheet, sheetOf } from './sheet.js';

const FORMATS = ['json', 'csv', 'geojson', 'gpx', 'svg', 'plan'] as const;

/** Named by the extension of its files. `plan` is a QGroundControl mission. */
export type ExportFormat = (typeof FORMATS)[number];

export interface ExportOptions {
  /** Metres above the place of take-off. Missions need it. */
  readonly altitude?: number;
  /** How many laps a mission flies before it returns, from 2 to 32,768. Default: the most. */
  readonly laps?: number;
}

const OPTIONS: Known<ExportOptions> = { altitude: true, laps: true };

export interface Export {
  /** One file, or a mission for each sensor. Its name is a stem and the suffix: `.csv`, `-3.plan`. */
  readonly files: readonly { readonly suffix: string; readonly text: string }[];
  /** What the user should know, one line each. */
  readonly warnings: readonly string[];
}

/** Throws the `InputError` that `exportPlan` would for these places and options, before there is a plan. */
export function checkExport(format: ExportFormat, places: Places, options: ExportOptions = {}): void {
  checkChoice('format', format, FORMATS);
  checkOptions(options, OPTIONS);
  if (format === 'json') return;
  checkPlaces(places);
  if (format === 'csv') return;
  const { geographic } = layoutOf(places);
  if (format === 'svg' || format === 'geojson') return;
  if (!geographic)
    throw new InputError(`a .${format} file needs latitude and longitude, but these points have x and y`);
  if (format === 'gpx') return;
  if (places.unit !== 'metres')
    throw new InputError('a mission needs distances in metres, which this file does not give');
  checkPositive('altitude', options.altitude);
  checkCount('laps', options.laps ?? MOST_LAPS, 2, MOST_LAPS);
}

function exportMissions(sheet: Sheet, { altitude, laps = MOST_LAPS }: ExportOptions): Export {
  if (!sheet.plan) throw new InputError('a mission loops, so open paths cannot be written as one: use GPX');
  const { missions, warnings } = writeMissions(sheet, altitude as number, laps);
  const { fleet } = sheet.plan.settings;
  const alone = fleet.length === 1 && fleet[0].count === 1;
  return {
    files: missions.map(({ sensor, text }) => ({ suffix: alone ? '.plan' : `-${sensor}.plan`, text })),
    warnings,
  };
}

const WRITERS = { csv: writeCsv, geojson: writeGeoJson, gpx: writeGpx, svg: writeMap };
const NOT_DEGREES = 'the GeoJSON holds x and y, not longitude and latitude, so a web map will misplace it';

/** A patrol plan or a set of paths, as the text of files. `places` are those that it was made for. */
export function exportPlan(
  format: ExportFormat,
  result: SavedResult,
  places: Places,
  options: ExportOptions = {},
): Export {
  checkExport(format, places, options);
  checkObject('result', result, 'a patrol plan, or saved paths');
  if (format === 'plan') return exportMissions(sheetOf(result, places), options);
  const text =
    format === 'json' ? `${JSON.stringify(result, null, 2)}\n` : WRITERS[format](sheetOf(result, places));
  const warnings = format === 'geojson' && !places.layout?.geographic ? [NOT_DEGREES] : [];
  return { files: [{ suffix: `.${format}`, text }], warnings };
}

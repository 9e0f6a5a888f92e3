import {
  type ExportFormat,
  exportPlan,
  type Places,
  recordSite,
  type SavedInput,
  type SavedPlan,
} from '@sweepcover/formats';
import { exportPatrol, type MissionFormat, type PatrolFile, zipFiles } from '@sweepcover/missions';
import { byLabel, need, parseSettings } from '@sweepcover/settings';
import { coveredOf, isEditable } from '../work/point-table.js';
import { type Source, stemOf } from '../work/source.js';
import type { Answer, Texts } from '../work/work.js';
import type { JobContext } from './messages.js';
import { choicesOf, flattened, pose } from './read.js';

/** `page` is the animated map, `sheets` the timetable to print, and `points` the edited points. */
export type Download =
  Exclude<ExportFormat, 'plan'> | MissionFormat | 'kml' | 'page' | 'timetable' | 'sheets' | 'points';

export interface DownloadRequest {
  readonly source: Source;
  readonly answer: Answer;
  readonly format: Download;
  /** The settings of the shift and of the missions. */
  readonly texts: Texts;
  /** The kind of mission that a timetable names. */
  readonly missions?: MissionFormat;
}

interface Downloaded {
  readonly file: File;
  readonly warnings: readonly string[];
}

const UNSAVED_VALUES =
  'this kind of file cannot hold the values that you set, so only “Save work” keeps all that the plan needs';

/** The source as files that the command can read. */
async function onDisk(
  { source, answer }: DownloadRequest,
  places: Places,
  signal: AbortSignal,
): Promise<Source> {
  const { values } = answer.brief;
  const changed =
    source.edits.length + values.length > 0 && isEditable(places, Boolean(source.attached.network?.length));
  // A weight for one point makes a column, in which an area must then state what its points weigh together.
  const weighed = places.weights ? coveredOf(places).map(({ id, weight }) => [id, { weight }] as const) : [];
  return changed ? flattened(source, [...weighed, ...values], signal) : source;
}

/** The answer as the command saves it, with how the points were read, so that its `verify` reads them in the same way. */
function savedOf({ plan, sought }: Answer, source: Source, places: Places): object {
  const names = Object.entries(source.attached).flatMap(([key, files]) =>
    files.length > 0 ? [[key, files.map(({ name }) => name)]] : [],
  );
  const input: SavedInput = { ...choicesOf(source), ...Object.fromEntries(names), ...recordSite(places) };
  const saved: SavedPlan = { ...plan, input, readAs: places.readAs };
  if (!sought) return saved;
  return {
    format: 'sensors' in sought ? 'sweepcover-fleet' : 'sweepcover-period',
    version: 1,
    ...sought,
    plan: saved,
  };
}

export async function download(request: DownloadRequest, { signal }: JobContext): Promise<Downloaded> {
  const { source, answer, format } = request;
  const { plan } = answer;
  const { places } = await pose(source, answer.brief, signal);
  const values = parseSettings(request.texts, byLabel);
  const { start, duration, altitude, laps } = values;
  const stem = stemOf(source.file);
  const one = (
    name: string,
    content: PatrolFile['content'],
    warnings: readonly string[] = [],
  ): Downloaded => ({
    file: new File([content as BlobPart], stem + name),
    warnings,
  });
  const named = (missions: MissionFormat | undefined): string | undefined =>
    missions && `${stem}.${missions}`;

  switch (format) {
    case 'points':
      return { file: (await onDisk(request, places, signal)).file, warnings: [] };
    case 'json': {
      const flat = await onDisk(request, places, signal);
      const warnings = flat === source && answer.brief.values.length > 0 ? [UNSAVED_VALUES] : [];
      return one('-plan.json', `${JSON.stringify(savedOf(answer, flat, places), null, 2)}\n`, warnings);
    }
    case 'page': {
      const { planPage } = await import('@sweepcover/viewer/page');
      return one('-plan.html', planPage(plan, places, { title: source.file.name, start, duration }));
    }
    case 'csv':
    case 'geojson':
    case 'svg': {
      const { files, warnings } = exportPlan(format, plan, places);
      return one(`-plan.${format}`, files[0].text, warnings);
    }
    case 'gpx':
    case 'kml': {
      const { files, warnings } = exportPatrol(format, plan, places, { start, duration, altitude });
      return one(`-plan.${format}`, files[0].content, warnings);
    }
    case 'timetable':
    case 'sheets': {
      const kind = format === 'sheets' ? 'html' : 'csv';
      const { files, warnings } = exportPatrol(kind, plan, places, {
        start,
        duration,
        missions: named(request.missions),
      });
      return one(`-timetable.${kind}`, files[0].content, warnings);
    }
  }
  if (format !== 'yaml')
    need(values, 'altitude', 'a mission needs its height above take-off, such as 40 m', byLabel);
  const shift = { start, duration, missions: named(format) };
  const missions = exportPatrol(format, plan, places, {
    start,
    duration: laps ? undefined : duration,
    altitude,
    laps,
  });
  const table = exportPatrol('csv', plan, places, shift);
  const files = [...missions.files, { suffix: '-timetable.csv', content: table.files[0].content }];
  return one('-missions.zip', zipFiles(stem, files), [...missions.warnings, ...table.warnings]);
}

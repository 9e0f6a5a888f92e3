// The files that the flags ask for, and what can be wrong with their names.
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '@sweepcover/graph-metric';
import { MISSION_FORMATS, type MissionFormat } from '@sweepcover/missions';
import type { Values } from '@sweepcover/settings';
import { within } from './failure.js';
import { checkWritable } from './files.js';

/** Each format, and about how many microseconds a point takes to write in it. */
export const COSTS = {
  json: 2,
  csv: 15,
  geojson: 12,
  gpx: 15,
  svg: 10,
  html: 10,
  plan: 20,
  waypoints: 20,
  kmz: 80,
  kml: 15,
  yaml: 12,
} as const;
type Format = keyof typeof COSTS;

const TIMETABLE_FORMATS: readonly Format[] = ['csv', 'html'];
/** These show sensors that go round and round. */
const PATROLS_ONLY: readonly Format[] = ['html', 'kml', ...MISSION_FORMATS];

export interface Target {
  readonly path: string;
  readonly format: Format;
  /** Whether it holds the timetable, and not the plan. */
  readonly timetable: boolean;
}

export const isMission = (format: Format): format is MissionFormat =>
  MISSION_FORMATS.includes(format as MissionFormat);

export const stemOf = (path: string): string => path.slice(0, -extname(path).length);

function formatOf(path: string, timetable: boolean, openPaths: boolean): Format {
  const format = extname(path).slice(1).toLowerCase() as Format;
  const formats = timetable
    ? TIMETABLE_FORMATS
    : (Object.keys(COSTS) as Format[]).filter((known) => !(openPaths && PATROLS_ONLY.includes(known)));
  if (timetable && openPaths) throw new InputError('a timetable is for patrols, not open paths');
  if (formats.includes(format)) return format;
  const reason =
    openPaths && PATROLS_ONLY.includes(format)
      ? `.${format} is for patrols, not open paths`
      : 'the extension picks the format';
  throw new InputError(`${reason}, so use one of .${formats.join(', .')}`);
}

/** The missions, however many, that are already there under a target's name. */
export function missionsAt({ path, format }: Target): string[] {
  const stem = basename(stemOf(path));
  const suffix = new RegExp(String.raw`^(-\d+)?\.${format}$`);
  return readdirSync(dirname(path))
    .filter((name) => name.startsWith(stem) && suffix.test(name.slice(stem.length)))
    .map((name) => join(dirname(path), name));
}

/** The timetables come last, as they name the missions. None may be one of the `inputs`. */
export async function targetsOf(
  flags: Values,
  inputs: readonly string[],
  openPaths = false,
): Promise<Target[]> {
  const targets: Target[] = [];
  const check = (path: string, timetable: boolean): Target => {
    const target = { path, timetable, format: formatOf(path, timetable, openPaths) };
    checkWritable(path, inputs);
    if (isMission(target.format)) for (const mission of missionsAt(target)) checkWritable(mission, inputs);
    if (targets.some((other) => other.timetable !== timetable && resolve(other.path) === resolve(path)))
      throw new InputError('both --out and --timetable name it, so choose another name for one');
    return target;
  };
  for (const timetable of [false, true]) {
    for (const path of new Set(timetable ? flags.timetable : flags.out))
      targets.push(await within(`cannot write ${path}`, () => check(path, timetable)));
  }
  return targets;
}

import { type InputFile, type Places, readPlaces } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { type Ground, groundOf } from '@sweepcover/viewer/scene';
import { type PointTable, tableOf } from '../point-table.js';
import { type Problem, problemOf, type Settings, suggestSettings } from '../settings.js';
import type { Source } from '../source.js';
import type { JobContext } from './messages.js';

/** What the page needs of a file that was read. */
export interface Reading extends Pick<Places, 'format' | 'columns' | 'warnings'> {
  readonly ground: Ground;
  readonly table: PointTable | undefined;
  readonly suggested: Partial<Settings>;
}

export interface Request {
  readonly source: Source;
  readonly settings: Settings;
}

interface Loaded {
  readonly places: Places;
  readonly ground: Ground;
}

const MOST_MEGABYTES = 256;
/** The source on the map, and a newer one that has no plan yet. */
const KEPT = 2;
const recent = new Map<number, Loaded>();

async function contentOf(file: File): Promise<InputFile> {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw new InputError(`${file.name} is larger than the limit of ${MOST_MEGABYTES} MB`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

async function load({ key, file, roads, choices, frame }: Source, signal: AbortSignal): Promise<Loaded> {
  const known = recent.get(key);
  if (known) return known;
  const network = await Promise.all(roads.map(contentOf));
  const places = await readPlaces(await contentOf(file), { ...choices, network, signal });
  const loaded = { places, ground: groundOf(places, frame) };
  recent.set(key, loaded);
  for (const old of [...recent.keys()].slice(0, -KEPT)) recent.delete(old);
  return loaded;
}

export async function read(source: Source, { signal }: JobContext): Promise<Reading> {
  const { places, ground } = await load(source, signal);
  const { format, columns, warnings } = places;
  const table = tableOf(places, source.roads.length > 0);
  return { ground, format, columns, warnings, table, suggested: suggestSettings(places) };
}

export async function pose({ source, settings }: Request, signal: AbortSignal): Promise<Problem & Loaded> {
  const { places, ground } = await load(source, signal);
  return { ...problemOf(settings, places), ground };
}

import {
  type FileOutline,
  type InputFile,
  inspectFile,
  type Places,
  type RallyPoint,
  type ReadOptions,
  readPlaces,
  type Zone,
} from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { byLabel, parseSettings } from '@sweepcover/settings';
import { type Ground, groundOf } from '@sweepcover/viewer/scene';
import { type Problem, problemOf, suggestSettings } from '../settings.js';
import type { Points } from '../work/picks.js';
import { coveredOf, edited, isEditable, tableFile, tableOf } from '../work/point-table.js';
import { MOST_MEGABYTES, type Source, stemOf } from '../work/source.js';
import { type Brief, type Texts, textsAmong, withTexts } from '../work/work.js';
import type { JobContext } from './messages.js';

/** What the page needs of a file that was read. */
export interface Reading extends Pick<Places, 'format' | 'columns' | 'warnings' | 'unit' | 'layout'> {
  readonly ground: Ground;
  readonly points: Points;
  readonly zones: readonly Zone[];
  readonly rallyPoints?: readonly RallyPoint[];
  readonly figures: ReturnType<typeof coveredOf>;
  /** Whether points and shapes can be added, moved and removed. */
  readonly editable: boolean;
  readonly suggested: Texts;
}

interface Loaded {
  readonly places: Places;
  readonly ground: Ground;
}

/** The source on the map, and a newer one that has no plan yet. */
const KEPT = 2;
const recent = new Map<string, Loaded>();
/** The choices that are not about the columns of the file of points, and so outlast an edit. */
const LASTING = ['clearance', 'spacing', 'travel', 'networkLayer'] as const;

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw new InputError(`${file.name} is larger than the limit of ${MOST_MEGABYTES} MB`);
  return new Uint8Array(await file.arrayBuffer());
}

async function contentOf(file: File, { beside }: Source): Promise<InputFile> {
  return {
    name: file.name,
    bytes: await bytesOf(file),
    async beside(name) {
      const other = beside.findLast((one) => one.name.toLowerCase() === name.toLowerCase());
      return other && bytesOf(other);
    },
  };
}

export const choicesOf = ({
  choices,
}: Pick<Source, 'choices'>): Omit<ReadOptions, 'network' | 'avoid' | 'within'> =>
  parseSettings(choices, byLabel);

async function readFiles(source: Source, signal: AbortSignal): Promise<Places> {
  const { file, attached, zones, rallyPoints, edition } = source;
  const files: Record<string, InputFile[]> = {};
  for (const [key, list] of Object.entries(attached))
    if (list.length > 0) files[key] = await Promise.all(list.map((one) => contentOf(one, source)));
  const options = { ...choicesOf(source), ...files, zones, rallyPoints, edition, signal };
  return readPlaces(await contentOf(file, source), options);
}

/** The same points, from a file of their own that holds every edit, and the given values. */
export async function flattened(
  source: Source,
  values: Brief['values'],
  signal: AbortSignal,
): Promise<Source> {
  const { network } = source.attached;
  const bare = { ...source, zones: undefined, choices: withTexts(source.choices, { clearance: '' }) };
  const alone = await readFiles({ ...bare, attached: {} }, signal).catch((error) => {
    if (network?.length && error instanceof InputError) return undefined;
    throw error;
  });
  // The roads may be what says whether x and y are degrees.
  const onGlobe = source.frame && source.frame.kind !== 'plane';
  const places =
    alone && (!network?.length || alone.layout?.geographic === (onGlobe ?? true))
      ? alone
      : await readFiles({ ...bare, attached: { network } }, signal);
  const stem = `${stemOf(source.file).replace(/-edited$/, '')}-edited`;
  const { file, choices } = tableFile(edited(tableOf(places), source.edits, values), stem);
  // The new file is in no coordinate system, but the site's files may still be.
  const kept = Object.values(source.attached).flat().length > 0 ? [...LASTING, 'crs' as const] : LASTING;
  return { ...source, file, edits: [], choices: { ...textsAmong(source.choices, kept), ...choices } };
}

export async function load(source: Source, signal: AbortSignal): Promise<Loaded> {
  const known = recent.get(source.key);
  recent.delete(source.key);
  const places =
    known?.places ??
    (await readFiles(source.edits.length > 0 ? await flattened(source, [], signal) : source, signal));
  const loaded = known ?? { places, ground: groundOf(places, source.frame) };
  recent.set(source.key, loaded);
  for (const old of [...recent.keys()].slice(0, -KEPT)) recent.delete(old);
  return loaded;
}

export async function read(source: Source, { signal }: JobContext): Promise<Reading> {
  const { places, ground } = await load(source, signal);
  const { format, columns, warnings, unit, layout, site, ids, names, weights, periods, dwells, required } =
    places;
  return {
    ...{ format, columns, warnings, unit, layout, ground },
    points: { ids, names, weights, periods, dwells, required, site: site && { ...site, floor: undefined } },
    zones: site?.zones ?? [],
    rallyPoints: site?.rallyPoints,
    figures: coveredOf(places),
    editable: isEditable(places, Boolean(source.attached.network?.length)),
    suggested: suggestSettings(places),
  };
}

/** The file's columns, and the ways of reading that fit it. */
export async function inspect(source: Source, { signal }: JobContext): Promise<FileOutline> {
  const options = choicesOf({ choices: textsAmong(source.choices, ['encoding', 'sheet', 'layer']) });
  return inspectFile(await contentOf(source.file, source), { ...options, signal });
}

export async function pose(source: Source, brief: Brief, signal: AbortSignal): Promise<Problem & Loaded> {
  const { places, ground } = await load(source, signal);
  return { ...problemOf(brief, places), ground };
}

import type { RallyPoint, SpacedShape, Zone } from '@sweepcover/formats';
import { type Key, keysOf, READING, SETTINGS, SITE } from '@sweepcover/settings';
import type { Frame, Position } from '@sweepcover/viewer/scene';
import type { PointValues, Texts } from './work.js';

export type Figure = Pick<SpacedShape, 'polygons' | 'lines' | 'name'> & Omit<PointValues, 'required'>;

export type Edit =
  | { readonly kind: 'add' | 'move'; readonly id: string; readonly position: Position }
  | { readonly kind: 'remove'; readonly id: string }
  /** Changes an area or a line, or makes one if the id is new. */
  | { readonly kind: 'figure'; readonly id: string; readonly figure: Partial<Figure> };

export type Attached = { readonly [K in Key]?: readonly File[] };

/** The points and the site: all that the distances depend on. The user's files stay as they came. */
export interface Source {
  /** Tells sources apart once they have been posted to the worker, or stored. */
  readonly key: string;
  readonly file: File;
  /** Files that others may ask for by name, as a shapefile does for its table. */
  readonly beside: readonly File[];
  /** The files of the settings that name some: roads, a floor map, zones. */
  readonly attached: Attached;
  /** The other settings of the reading and of the site. */
  readonly choices: Texts;
  readonly edits: readonly Edit[];
  /** Those that were drawn or edited, or came with a saved plan. */
  readonly zones?: readonly Zone[];
  readonly rallyPoints?: readonly RallyPoint[];
  /** Set for the points of a plan that was saved under the first rules of reading. */
  readonly edition?: 1;
  /** Once points are edited: the frame of the map on which that was done. */
  readonly frame?: Frame;
  /** The title of the example that it began as. */
  readonly example?: string;
}

const KEYS = keysOf({ ...READING, ...SITE });
export const FILE_KEYS: readonly Key[] = KEYS.filter((key) => SETTINGS[key].unit === 'file');
export const CHOICE_KEYS: readonly Key[] = KEYS.filter((key) => !FILE_KEYS.includes(key));

export function sourceOf(parts: Pick<Source, 'file'> & Partial<Source>): Source {
  return {
    beside: [],
    attached: {},
    choices: {},
    edits: [],
    ...parts,
    key: crypto.getRandomValues(new Uint32Array(2)).join('-'),
  };
}

export const isSidecar = ({ name }: File): boolean =>
  /\.(dbf|shx|prj|qpj|cpg|sbn|sbx|qix|qmd|shp\.xml)$|^config\.csv$/i.test(name);

export const isOfFloor = (name: string): boolean => /\.(ya?ml|pgm|png)$/i.test(name);

export const MOST_MEGABYTES = 256;

/** Copies that outlast the files on the disk. One that cannot be copied stays, for the reading to say why. */
export function inMemory(files: readonly File[]): Promise<File[]> {
  const copy = async (file: File): Promise<File> =>
    file.size > MOST_MEGABYTES * 2 ** 20 ? file : new File([await file.arrayBuffer()], file.name);
  return Promise.all(files.map((file) => copy(file).catch(() => file)));
}

export const stemOf = (file: File): string => file.name.replace(/\.[^.]*$/, '');

/** `stem` and the first number that makes it none of `taken`. */
export function freshName(stem: string, taken: Iterable<string | undefined>): string {
  const names = new Set(taken);
  let number = 1;
  while (names.has(stem + number)) number++;
  return stem + number;
}

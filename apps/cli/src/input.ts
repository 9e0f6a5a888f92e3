import { createReadStream, fstatSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import type { Plan } from '@sweepcover/bsc';
import {
  type InputFile,
  type Places,
  parsePlan,
  readPlaces,
  recordSite,
  type SavedInput,
  type SavedResult,
} from '@sweepcover/formats';
import { InputError, type StopOptions } from '@sweepcover/graph-metric';
import { byFlag, READING, Request, SITE, type Values, valuesOf } from '@sweepcover/settings';
import { namesFile, pathBeside } from './beside.js';
import { within } from './failure.js';
import { warn } from './terminal.js';

export const STDIN = '-';
const MOST_MEGABYTES = 256;

/** A file to read, or one whose bytes are at hand. */
export interface Source {
  readonly path: string;
  readonly bytes?: Uint8Array;
}

export const nameOf = (path: string): string => (path === STDIN ? 'standard input' : path);

function checkSize(size: number): void {
  if (size > MOST_MEGABYTES * 2 ** 20)
    throw new InputError(`it is larger than the limit of ${MOST_MEGABYTES} MB`);
}

/** A pipe has no size to check beforehand. */
async function drain(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function readBytes(path: string): Promise<Uint8Array> {
  return within(`cannot read ${nameOf(path)}`, async () => {
    const status = path === STDIN ? fstatSync(0) : await stat(path);
    checkSize(status.size);
    if (path !== STDIN) return status.isFile() ? readFile(path) : drain(createReadStream(path));
    if (process.stdin.readableEnded) throw new InputError('it can stand for only one file');
    return drain(process.stdin);
  });
}

/** The flags that say how to read the points, or undefined if there are none. */
export function inputOf(flags: SavedInput): SavedInput | undefined {
  const given = valuesOf({ ...READING, ...SITE }, flags as Values);
  return Object.keys(given).length > 0 ? given : undefined;
}

/** The files of the site, which no output may replace. */
export const siteFiles = ({ network = [], avoid = [], within = [] }: SavedInput = {}): string[] => [
  ...network,
  ...avoid,
  ...within,
];

/** A result as it is saved: with how its places were read, and their zones. */
export function recorded<T extends SavedResult>(result: T, places: Places): T {
  const input = { ...result.input, ...recordSite(places) };
  return { ...result, input: Object.keys(input).length > 0 ? input : undefined, readAs: places.readAs };
}

/** Lays the flags over the places, and prints the warnings of both. */
export function requestOf(flags: Values, places: Places): Request {
  warn(places.warnings);
  const request = new Request(flags, places, byFlag);
  warn(request.warnings);
  return request;
}

/** A source that can be read twice, as standard input by itself cannot. */
export async function sourceAt(path: string): Promise<Source> {
  return path === STDIN ? { path, bytes: await readBytes(path) } : { path };
}

/** Reads the points and their site. `stop` is called once the bytes are in. */
export async function loadPlaces(
  source: Source,
  input: SavedInput = {},
  stop?: () => StopOptions,
): Promise<Places> {
  const load = async ({ path, bytes }: Source): Promise<InputFile> => ({
    name: path === STDIN ? undefined : path,
    bytes: bytes ?? (await readBytes(path)),
    async beside(name) {
      const other = bytes || path === STDIN ? undefined : pathBeside(path, name);
      return other === undefined ? undefined : readBytes(other);
    },
  });
  const file = await load(source);
  const files: { [Key in 'network' | 'avoid' | 'within']: InputFile[] } = {
    network: [],
    avoid: [],
    within: [],
  };
  for (const key of ['network', 'avoid', 'within'] as const) {
    for (const path of input[key] ?? []) files[key].push(await load({ path }));
  }
  const { edition, zones, rallyPoints } = input;
  const crs =
    input.crs && namesFile(input.crs) ? new TextDecoder().decode(await readBytes(input.crs)) : input.crs;
  return readPlaces(file, { ...inputOf(input), crs, edition, zones, rallyPoints, ...files, ...stop?.() });
}

export async function loadSaved(path: string): Promise<SavedResult> {
  const bytes = await readBytes(path);
  // Windows PowerShell saves what a command prints as UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return within(nameOf(path), () => parsePlan(new TextDecoder(encoding).decode(bytes)));
}

/** The plan that `--from` names, if it names one. */
export async function loadEarlierPlan({ from: path, avoid, within }: Values): Promise<Plan | undefined> {
  if (path === undefined) return undefined;
  const saved = await loadSaved(path);
  if (saved.format !== 'sweepcover-plan')
    throw new InputError(`--from needs a patrol plan, but ${nameOf(path)} holds open paths`);
  if (saved.input?.zones?.length && !avoid && !within)
    warn([`${nameOf(path)} was planned round zones, and this plan has none: give --avoid or --within again`]);
  return saved;
}

import { InputError } from '@sweepcover/graph-metric';
import { parseJson } from './json.js';
import { checkLimit } from './limits.js';
import type { InputFile } from './options.js';
import type { Reading } from './reading.js';
import { csvGrid } from './table/csv.js';
import type { Grid } from './table/grid.js';
import { decodeText } from './text.js';

/** A file, opened as far as its kind. */
export type Content =
  | { readonly kind: 'grid'; readonly grid: Grid }
  | { readonly kind: 'json'; readonly json: unknown }
  | { readonly kind: 'xml' | 'tsplib' | 'graph'; readonly text: string };

const SNIFFED_LENGTH = 8192;
const JSON_START = /^[^\w#"'<[{]{0,4}\{|^\[\s*[[{\]]/;
const TSPLIB_KEYWORD =
  /^[ \t]*((NODE_COORD|EDGE_WEIGHT)_SECTION|EDGE_WEIGHT_TYPE[ \t]*:|DIMENSION[ \t]*:[ \t]*\d+[ \t]*$)/im;
/** The six numbers of the header, the first vertex, and its first neighbour. */
const GRAPH_START = /^(-?[\d.]+\s+){11}[NSEW]{1,2}\s/;

const REFUSED: readonly [signature: number[], advice: string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], 'it is an xls workbook, or has a password; save it as plain xlsx or CSV'],
  [[0x1f, 0x8b], 'it is compressed with gzip; unpack it first'],
];
const ZIP = [0x50, 0x4b, 0x03, 0x04];

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

async function openZip(bytes: Uint8Array, reading: Reading): Promise<Content> {
  const archive = (await import('./archive.js')).openArchive(bytes);
  const [map, ...others] = archive.names.filter((name) => /\.kml$/i.test(name));
  if (!map) return { kind: 'grid', grid: (await import('./table/xlsx.js')).xlsxGrid(archive, reading) };
  if (others.length > 0) reading.warn(`of the maps in the archive, only ${JSON.stringify(map)} was read`);
  return { kind: 'xml', text: decodeText(archive.read(map) as Uint8Array, reading) };
}

/** Tells the kind of a file from what it holds, so that a pipe or a wrong extension makes no difference. */
export async function openFile(file: InputFile, reading: Reading): Promise<Content> {
  const bytes = file?.bytes;
  if (!ArrayBuffer.isView(bytes))
    throw new InputError('a file must be { name, bytes }, with its bytes in a Uint8Array');
  checkLimit('bytes', bytes.length);
  if (startsWith(bytes, ZIP)) return openZip(bytes, reading);
  const advice = REFUSED.find(([signature]) => startsWith(bytes, signature))?.[1];
  if (advice) throw new InputError(advice);
  const text = decodeText(bytes, reading);
  const start = text.trimStart().slice(0, SNIFFED_LENGTH);
  if (JSON_START.test(start)) return { kind: 'json', json: parseJson(text) };
  if (/^<[?!a-z]/i.test(start)) return { kind: 'xml', text };
  if (TSPLIB_KEYWORD.test(start)) return { kind: 'tsplib', text };
  if (GRAPH_START.test(start) || /\.graph$/i.test(file.name ?? '')) return { kind: 'graph', text };
  return { kind: 'grid', grid: csvGrid(text, reading) };
}

import { InputError } from '@sweepcover/graph-metric';
import { parseJson } from './json.js';
import { checkLimit } from './limits.js';
import type { LayerEntry } from './map/layer.js';
import type { InputFile } from './options.js';
import { isFirstEdition, type Reading } from './reading.js';
import { sidecarText, stemOf } from './sidecars.js';
import { csvGrid } from './table/csv.js';
import type { Grid } from './table/grid.js';
import { decodeText } from './text.js';
import { refuseUnreadBytes, refuseUnreadText } from './unread.js';

/** A file, opened as far as its kind. */
export type Content =
  | { readonly kind: 'grid'; readonly grid: Grid; readonly crs?: string; readonly sheets?: readonly string[] }
  | { readonly kind: 'json'; readonly json: unknown }
  | { readonly kind: 'layers'; readonly format: string; readonly layers: readonly LayerEntry[] }
  | { readonly kind: 'xml' | 'tsplib' | 'graph'; readonly text: string };

const SNIFFED_LENGTH = 8192;
const JSON_START = /^[^\w#"'<[{]{0,4}\{|^\[\s*[[{\]]/;
const TSPLIB_KEYWORD =
  /^[ \t]*((NODE_COORD|EDGE_WEIGHT)_SECTION|EDGE_WEIGHT_TYPE[ \t]*:|DIMENSION[ \t]*:[ \t]*\d+[ \t]*$)/im;
/** The six numbers of the header, the first vertex, and its first neighbour. */
const GRAPH_START = /^(-?[\d.]+\s+){11}[NSEW]{1,2}\s/;

const SIGNATURES = { zip: 'PK\x03\x04', shapefile: '\0\0\x27\x0a', sqlite: 'SQLite format 3\0' };

export function startsAs(bytes: Uint8Array, kind: keyof typeof SIGNATURES): boolean {
  return [...SIGNATURES[kind]].every((letter, at) => bytes[at] === letter.charCodeAt(0));
}

/** Tells the kind of a file from what it holds, so that a pipe or a wrong extension makes no difference. */
export async function openFile(file: InputFile, reading: Reading): Promise<Content> {
  const bytes = file?.bytes;
  if (!ArrayBuffer.isView(bytes))
    throw new InputError('a file must be { name, bytes }, with its bytes in a Uint8Array');
  checkLimit('bytes', bytes.length);
  if (startsAs(bytes, 'zip')) return (await import('./on-demand.js')).openZip(bytes, reading);
  if (startsAs(bytes, 'shapefile')) {
    if (/\.shx$/i.test(file.name ?? '')) throw new InputError("it is a shapefile's index; give its .shp");
    const entry = (await import('./on-demand.js')).shapefileEntry(stemOf(file.name), file, reading);
    return { kind: 'layers', format: 'shapefile', layers: [entry] };
  }
  if (startsAs(bytes, 'sqlite')) {
    const layers = await (await import('./map/geopackage.js')).geoPackageEntries(bytes, reading);
    return { kind: 'layers', format: 'GeoPackage', layers };
  }
  refuseUnreadBytes(bytes);
  const text = decodeText(bytes, reading);
  const start = text.trimStart().slice(0, SNIFFED_LENGTH);
  if (JSON_START.test(start)) return { kind: 'json', json: parseJson(text) };
  if (/^<[?!a-z]/i.test(start)) return { kind: 'xml', text };
  if (TSPLIB_KEYWORD.test(start)) return { kind: 'tsplib', text };
  if (GRAPH_START.test(start) || /\.graph$/i.test(file.name ?? '')) return { kind: 'graph', text };
  refuseUnreadText(start, file.name);
  const crs = isFirstEdition(reading) ? undefined : await sidecarText(file, 'prj');
  return { kind: 'grid', grid: csvGrid(text, reading), crs };
}

import { InputError } from '@sweepcover/graph-metric';
import { type Content, openFile } from './content.js';
import type { InputFile, ReadOptions } from './options.js';
import { matrixIn, startReading } from './read-places.js';
import type { Reading } from './reading.js';
import { COLUMN_OPTIONS } from './sites.js';

/** What a form needs to offer the reading options that fit a file. */
export interface FileOutline {
  /** `unknown` for a file that cannot be opened. */
  readonly kind: 'table' | 'map' | 'matrix' | 'graph' | 'unknown';
  /** Its columns or properties. Those of a table with no header are "1", "2", … */
  readonly headers: readonly string[];
  readonly sheets: readonly string[];
  readonly layers: readonly string[];
  /** The options that mean something for it. `travel` and `networkLayer` are about the roads, and not listed. */
  readonly options: readonly (keyof ReadOptions)[];
}

type Option = keyof ReadOptions;

const OF_RECORDS: readonly Option[] = ['axisOrder', 'crs', 'skipBadRows', 'missingWeight', 'decimal'];
const PROPERTIES = COLUMN_OPTIONS.filter((option) => !['lat', 'lon', 'x', 'y', 'position'].includes(option));

async function outlineOf(
  content: Content,
  reading: Reading,
): Promise<Pick<FileOutline, 'kind' | 'headers' | 'options'>> {
  if (content.kind === 'tsplib' || content.kind === 'graph')
    return { kind: content.kind === 'graph' ? 'graph' : 'matrix', headers: [], options: [] };
  const { layersOf, propertyTable, serverOf, tableIn } = await import('./on-demand.js');
  if (content.kind === 'json' && serverOf(content.json))
    return { kind: 'matrix', headers: [], options: ['costs'] };
  const table = tableIn(content, reading);
  if (table && content.kind === 'grid' && matrixIn(content.grid, table, reading))
    return { kind: 'matrix', headers: table.headers, options: ['decimal'] };
  if (table) return { kind: 'table', headers: table.headers, options: [...COLUMN_OPTIONS, ...OF_RECORDS] };
  const [layer] = await layersOf(content, 'all', reading);
  return {
    kind: 'map',
    headers: propertyTable(layer.features, layer, reading).headers,
    options: [...PROPERTIES, ...OF_RECORDS],
  };
}

/**
 * The kind of a file, its columns, and the options that fit it, under the `encoding`, `sheet` and `layer` given. It
 * answers as far as it can for a file that `readPlaces` refuses.
 */
export async function inspectFile(file: InputFile, options: ReadOptions = {}): Promise<FileOutline> {
  const { reading } = startReading(options);
  let outline: FileOutline = { kind: 'unknown', headers: [], sheets: [], layers: [], options: ['encoding'] };
  try {
    const content = await openFile(file, reading);
    const sheets = (content.kind === 'grid' && content.sheets) || [];
    const layers = content.kind === 'layers' ? content.layers.map(({ name }) => name) : [];
    const isText = sheets.length === 0 && !(content.kind === 'layers' && content.format === 'GeoPackage');
    const ofFile = Object.entries({ encoding: isText, sheet: sheets.length > 1, layer: layers.length > 1 });
    const fitting = ofFile.flatMap(([option, fits]) => (fits ? [option as Option] : []));
    outline = { ...outline, sheets, layers, options: fitting };
    const found = await outlineOf(content, reading);
    return { ...outline, ...found, options: [...found.options, ...fitting] };
  } catch (error) {
    if (error instanceof InputError) return outline;
    throw error;
  }
}

import { InputError, StoppedError } from '@sweepcover/graph-metric';
import {
  Clock,
  checkChoice,
  checkNonNegative,
  checkOptions,
  reject,
} from '@sweepcover/graph-metric/internal';
import type { Floor } from '@sweepcover/site';
import type { Places, ReadAs } from '../places.js';
import { checkSiteOptions, floorAmong, siteOption } from '../site/asked.js';
import { type Content, openFile } from './content.js';
import { READ_OPTIONS } from './known.js';
import { findMatrix, readSquareMatrix } from './matrix/square.js';
import { findTriangle, readTriangle } from './matrix/triangle.js';
import { readTsplib } from './matrix/tsplib.js';
import { readPatrolGraph } from './network/patrol-graph.js';
import type { InputFile, ReadOptions } from './options.js';
import { flagOf, inFile, type Reading } from './reading.js';
import { COLUMN_OPTIONS, type Found, inTheOpen, type Sites } from './sites.js';
import type { Grid } from './table/grid.js';
import { askedPositions, tableOf } from './table/header.js';
import { namesPositions } from './table/positions.js';
import type { Table } from './table/table.js';
import { findPosition, readTableSites } from './table/table-sites.js';

const EDITION = 2;

function checkReading(options: ReadOptions): void {
  checkOptions(options, READ_OPTIONS);
  const { missingWeight, decimal, costs, axisOrder, travel, skipBadRows, edition, network } = options;
  for (const name of [...COLUMN_OPTIONS, 'crs', 'encoding', 'sheet', 'layer', 'networkLayer'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'string') reject(name, 'text', options[name]);
  }
  if (missingWeight !== undefined) checkNonNegative('missingWeight', missingWeight);
  if (decimal !== undefined) checkChoice('decimal', decimal, ['point', 'comma']);
  if (costs !== undefined) checkChoice('costs', costs, ['durations', 'distances']);
  if (axisOrder !== undefined) checkChoice('axisOrder', axisOrder, ['lat,lon', 'lon,lat']);
  if (travel !== undefined) checkChoice('travel', travel, ['car', 'bike', 'foot', 'any']);
  if (skipBadRows !== undefined && typeof skipBadRows !== 'boolean')
    reject('skipBadRows', 'true or false', skipBadRows);
  if (edition !== undefined && edition !== 1 && edition !== EDITION) reject('edition', '1 or 2', edition);
  if (network !== undefined && !Array.isArray(network)) reject('network', 'a list of files', network);
  checkSiteOptions(options);
}

/** The reader of the matrix that a grid is, if it is no table of points. */
export function matrixIn(grid: Grid, table: Table, reading: Reading): (() => Found) | undefined {
  if (askedPositions(reading.options).length > 0 || findPosition(table, reading) !== undefined)
    return undefined;
  const triangle = !namesPositions(table) && findTriangle(grid);
  if (triangle) return () => readTriangle(grid, triangle, reading);
  const shape = findMatrix(grid, namesPositions(table));
  return shape && (() => readSquareMatrix(grid, shape, reading));
}

function readGrid({ grid, crs }: Content & { kind: 'grid' }, reading: Reading): Promise<Sites> | Found {
  const table = tableOf(grid, reading);
  return matrixIn(grid, table, reading)?.() ?? readTableSites(table, grid.format, crs, reading);
}

/** Points that still need their distances, or a file that brings its own. */
async function readContent(content: Content, reading: Reading): Promise<Sites | Found> {
  if (content.kind === 'grid') return readGrid(content, reading);
  if (content.kind === 'tsplib') return readTsplib(content.text, reading);
  if (content.kind === 'graph') return readPatrolGraph(content.text, reading);
  return (await import('./on-demand.js')).readDocument(content, reading);
}

async function withDistances(
  read: Sites | Found,
  floor: Floor | undefined,
  reading: Reading,
): Promise<Found> {
  const { network = [] } = reading.options;
  const asked = siteOption(reading.options);
  if ('metric' in read) {
    const option = network.length > 0 ? 'network' : asked;
    if (reading.options.crs !== undefined)
      reading.warn(`--crs has no effect, as this ${read.format} has its own distances`);
    if (!option) return read;
    const message = `${flagOf(option)} is for points with coordinates, but this ${read.format} has its own distances`;
    throw new InputError(message, { option });
  }
  if (floor || asked) return (await import('../site/on-site.js')).onSite(read, floor, reading);
  if (network.length === 0) return inTheOpen(read, reading);
  return (await import('./network/on-roads.js')).onRoads(read, network, reading);
}

/** A reading, and where its warnings and its record gather. */
export function startReading(options: ReadOptions): {
  reading: Reading;
  readAs: ReadAs;
  warnings: Set<string>;
} {
  checkReading(options);
  if (options.signal?.aborted) throw new StoppedError();
  // A set, as a table may be scanned twice.
  const warnings = new Set<string>();
  const readAs: ReadAs = { edition: options.edition ?? EDITION };
  const reading: Reading = {
    options,
    clock: new Clock(options),
    wantsShapes: options.spacing !== undefined,
    warn: (line) => warnings.add(line),
    record: (facts) => Object.assign(readAs, facts),
  };
  return { reading, readAs, warnings };
}

/**
 * Reads a table, a map, a matrix or a graph of places. What was assumed or left out is in `warnings`.
 * Throws InputError for a file that is wrong or ambiguous (ColumnError if its columns are unclear), and
 * StoppedError when stopped.
 */
export async function readPlaces(file: InputFile, options: ReadOptions = {}): Promise<Places> {
  const { reading: given, readAs, warnings } = startReading(options);
  const floor = await floorAmong(options.network ?? [], given);
  // On a floor the numbers of every file are its metres, even those of GeoJSON.
  const reading = floor ? { ...given, options: { ...options, crs: 'plane' } } : given;
  const read = await inFile(file?.name, async () => readContent(await openFile(file, reading), reading));
  return { ...(await withDistances(read, floor, reading)), readAs, warnings: [...warnings] };
}

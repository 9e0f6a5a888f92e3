import { InputError, StoppedError } from '@sweepcover/graph-metric';
import { Clock, checkChoice, checkNonNegative, reject } from '@sweepcover/graph-metric/internal';
import type { Places } from '../places.js';
import { type Content, openFile } from './content.js';
import { isObject } from './json.js';
import { readGeoJsonSites } from './map/geojson.js';
import { isOsrmTable, readOsrmTable } from './matrix/osrm.js';
import { findMatrix, readSquareMatrix } from './matrix/square.js';
import { readTsplib } from './matrix/tsplib.js';
import { readPatrolGraph } from './network/patrol-graph.js';
import type { InputFile, ReadOptions } from './options.js';
import { inFile, type Reading } from './reading.js';
import { type Found, inTheOpen, type Sites } from './sites.js';
import type { Grid } from './table/grid.js';
import { askedPositions, tableOf } from './table/header.js';
import { namesPositions, readTableSites } from './table/positions.js';

function checkOptions(options: ReadOptions): void {
  const { missingWeight, decimal, costs, network } = options;
  for (const name of ['id', 'lat', 'lon', 'x', 'y', 'weight', 'encoding', 'sheet'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'string') reject(name, 'text', options[name]);
  }
  if (missingWeight !== undefined) checkNonNegative('missingWeight', missingWeight);
  if (decimal !== undefined) checkChoice('decimal', decimal, ['point', 'comma']);
  if (costs !== undefined) checkChoice('costs', costs, ['durations', 'distances']);
  if (network !== undefined && !Array.isArray(network)) reject('network', 'a list of files', network);
}

function readGrid(grid: Grid, reading: Reading): Sites | Found {
  const table = tableOf(grid, reading);
  const shape = askedPositions(reading.options).length === 0 && findMatrix(grid, namesPositions(table));
  return shape ? readSquareMatrix(grid, shape, reading) : readTableSites(table, grid.format, reading);
}

/** Points that still need their distances, or a file that brings its own. */
async function readContent(content: Content, reading: Reading): Promise<Sites | Found> {
  switch (content.kind) {
    case 'grid':
      return readGrid(content.grid, reading);
    case 'json':
      return isObject(content.json) && isOsrmTable(content.json)
        ? readOsrmTable(content.json, reading)
        : readGeoJsonSites(content.json, reading);
    case 'xml':
      return (await import('./map/markup.js')).readMarkupSites(content.text, reading);
    case 'tsplib':
      return readTsplib(content.text, reading);
    case 'graph':
      return readPatrolGraph(content.text, reading);
  }
}

async function withDistances(read: Sites | Found, reading: Reading): Promise<Found> {
  const { network = [] } = reading.options;
  if (network.length === 0) return 'metric' in read ? read : inTheOpen(read, reading);
  if ('metric' in read) {
    throw new InputError(
      `--network is for points with coordinates, but this ${read.format} has its own distances`,
      { option: 'network' },
    );
  }
  return (await import('./network/on-roads.js')).onRoads(read, network, reading);
}

/**
 * Reads a table, a map, a matrix or a graph of places. What was assumed or left out is in `warnings`.
 * Throws InputError for a file that is wrong or ambiguous (ColumnError if its columns are unclear), and
 * StoppedError when stopped.
 */
export async function readPlaces(file: InputFile, options: ReadOptions = {}): Promise<Places> {
  checkOptions(options);
  if (options.signal?.aborted) throw new StoppedError();
  const warnings: string[] = [];
  const reading: Reading = { options, clock: new Clock(options), warn: (line) => warnings.push(line) };
  const read = await inFile(file?.name, async () => readContent(await openFile(file, reading), reading));
  return { ...(await withDistances(read, reading)), warnings };
}

import { Clock } from '@sweepcover/graph-metric/internal';
import type { Places } from '../places.js';
import type { InputFile, ReadOptions } from './options.js';
import { inFile } from './reading.js';
import { inTheOpen } from './sites.js';
import { csvGrid } from './table/csv.js';
import { tableOf } from './table/header.js';
import { readTableSites } from './table/positions.js';
import { decodeText } from './text.js';

export function readPlaces(file: InputFile, options: ReadOptions = {}): Promise<Places> {
  const warnings: string[] = [];
  const reading = { options, clock: new Clock(options), warn: (line: string) => warnings.push(line) };
  return inFile(file.name, () => {
    const grid = csvGrid(decodeText(file.bytes, reading), reading);
    return { ...inTheOpen(readTableSites(tableOf(grid, reading), grid.format, reading), reading), warnings };
  });
}

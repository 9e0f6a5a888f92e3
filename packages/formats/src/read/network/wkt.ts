import { quote } from '../reading.js';
import { parseDecimal } from '../table/numbers.js';
import { type Column, cellError } from '../table/table.js';

export type Corner = readonly [x: number, y: number];

const LINE = /^(?:SRID=\d+;)?\s*(?:MULTI)?LINESTRING\s*(?:Z|M|ZM)?\s*(\(.*\)|EMPTY)$/is;

/** The corners of a line in well-known text, with its parts end to end. A blank cell has none. */
export function readWktLine(column: Column, record: number): Corner[] {
  const cell = column.cells[record];
  const body = LINE.exec(cell)?.[1];
  if (cell === '' || body?.toUpperCase() === 'EMPTY') return [];
  const corners = (body ?? '')
    .replace(/[()]/g, ' ')
    .split(',')
    .map((text): Corner => {
      const [x, y = '', ...rest] = text.trim().split(/\s+/);
      return [rest.length > 2 ? Number.NaN : parseDecimal(x), parseDecimal(y)];
    });
  if (corners.length > 1 && corners.every(([x, y]) => !Number.isNaN(x + y))) return corners;
  throw cellError(column, record, `${quote(cell)} is not a line such as LINESTRING (0 0, 3 4)`);
}

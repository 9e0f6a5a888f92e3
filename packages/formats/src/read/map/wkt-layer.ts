import { refusalOf } from '../gather.js';
import { checkLimit } from '../limits.js';
import { quote, type Reading, tick } from '../reading.js';
import { type Column, cellError, shown, type Table } from '../table/table.js';
import type { Feature, Layer } from './layer.js';
import { parseWkt, sridOf } from './wkt.js';

/**
 * A table with a column of well-known text, as a map. In the file of points a row with no geometry is a bad row; in
 * another it is a feature with none.
 */
export function wktLayer(
  table: Table,
  position: number,
  format: string,
  declared: string | undefined,
  reading: Reading,
  ofPoints = false,
): Layer {
  const [column] = table.read([position], 'features') as Column[];
  checkLimit('cells', column.cells.length * table.headers.length);
  const columns = table.read([...table.headers.keys()], 'features') as Column[];
  const srid = column.cells.map(sridOf).find(Boolean);
  const features = column.cells.map((cell, record): Feature => {
    tick(reading, record);
    if ((sridOf(cell) ?? srid) !== srid)
      throw cellError(
        column,
        record,
        `its SRID is not the ${quote(srid)} of the rows above; convert all to one`,
      );
    const geometry = cell === '' || (ofPoints && /EMPTY$/i.test(cell)) ? undefined : parseWkt(cell);
    const problem = `${shown(cell)} is not a geometry of straight lines, such as POINT (16.3 48.2); mend it`;
    if (!geometry && ofPoints) refusalOf(reading)(() => cellError(column, record, problem, 'position'));
    else if (!geometry && cell !== '') throw cellError(column, record, problem);
    const properties = Object.fromEntries(columns.map(({ header, cells }) => [header, cells[record]]));
    return { number: column.rows[record], geometry, properties };
  });
  const { headers, dialect } = table;
  return {
    format,
    features,
    crs: srid && srid !== '0' ? srid : declared,
    table: { headers, dialect, position },
  };
}

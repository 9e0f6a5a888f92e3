/// <reference path="./sql.d.ts" />
import { InputError, StoppedError } from '@sweepcover/graph-metric';
import startSqlite from 'sql.js/dist/sql-wasm-inline.js';
import { checkLimit } from '../limits.js';
import { quote, type Reading, tick } from '../reading.js';
import { damaged } from './binary.js';
import { cellOf, type Feature, type Layer, type LayerEntry, type Purpose } from './layer.js';
import { parseGeoPackageBlob } from './wkb.js';

type Row = Record<string, unknown>;

const HOLDS: readonly (readonly [RegExp, Purpose])[] = [
  [/POINT/i, 'points'],
  [/POLYGON|SURFACE/i, 'polygons'],
  [/STRING|CURVE/i, 'lines'],
];

/** A view, a virtual table or a computed column runs the file's own SQL, which need not end. */
const isStored = (sql: unknown): boolean =>
  /^CREATE TABLE/i.test(cellOf(sql)) && !/\bAS\s*(\(|\/\*|--)/i.test(cellOf(sql));

/** Runs `use` with a way to read whole tables, and closes the database. */
async function withTables<T>(
  bytes: Uint8Array,
  reading: Reading,
  use: (rowsOf: (table: string) => Row[]) => T,
): Promise<T> {
  // sql.js takes the array over, and may write to it.
  const database = new (await startSqlite()).Database(new Uint8Array(bytes));
  const select = (table: string): Row[] => {
    const statement = database.prepare(`SELECT * FROM "${table.replaceAll('"', '""')}"`);
    const names = statement.getColumnNames();
    const rows: Row[] = [];
    let size = 0;
    while (statement.step()) {
      const cells = statement.get(null, { useBigInt: true });
      // Damaged pages can lead to the same rows again and again.
      for (const cell of cells) size += (cell as { length?: number } | null)?.length ?? 0;
      if (size > 2 * bytes.length || rows.length > bytes.length) throw damaged('the GeoPackage');
      tick(reading, rows.length);
      checkLimit('features', rows.push(Object.fromEntries(names.map((name, at) => [name, cells[at]]))));
      checkLimit('cells', rows.length * names.length);
    }
    return rows;
  };
  try {
    const schema = select('sqlite_master').filter(({ type }) => type === 'table' || type === 'view');
    return use((table) => {
      const entry = schema.find(({ name }) => cellOf(name).toLowerCase() === table.toLowerCase());
      if (entry && isStored(entry.sql)) return select(table);
      const problem = entry
        ? `${quote(table)} is computed, not stored`
        : `it is an SQLite file with no table ${quote(table)}`;
      throw new InputError(`${problem}; convert it: ogr2ogr out.gpkg in.sqlite`);
    });
  } catch (error) {
    throw error instanceof InputError || error instanceof StoppedError ? error : damaged('the GeoPackage');
  } finally {
    database.close();
  }
}

/** Ids of 0 and -1 stand for a system that is not known. */
function crsOf(system: Row | undefined): string | undefined {
  const {
    organization,
    organization_coordsys_id: code,
    definition,
    definition_12_063: newer,
    srs_id: id,
  } = system ?? {};
  const text = [definition, newer].map(cellOf).find((one) => !/^(undefined)?$/i.test(one));
  if (Number(id) <= 0 || /Undefined SRS/i.test(text ?? '')) return undefined;
  return text ?? (/^(EPSG|ESRI)$/i.test(cellOf(organization)) ? `EPSG:${cellOf(code)}` : undefined);
}

function layerOf(rows: readonly Row[], column: string, crs: string | undefined): Layer {
  const name = Object.keys(rows[0] ?? {}).find((key) => key.toLowerCase() === column.toLowerCase()) ?? column;
  const features = rows.map(
    ({ [name]: blob, fid, ...properties }, index): Feature => ({
      number: index + 1,
      geometry: parseGeoPackageBlob(blob),
      // The file's own row number comes last, so that any other column of ids is preferred.
      properties: fid === undefined ? properties : { ...properties, fid },
    }),
  );
  return { format: 'GeoPackage', features, crs };
}

/** The layers of features in a GeoPackage. */
export async function geoPackageEntries(bytes: Uint8Array, reading: Reading): Promise<LayerEntry[]> {
  const [columns, systems] = await withTables(bytes, reading, (rowsOf) =>
    ['gpkg_geometry_columns', 'gpkg_spatial_ref_sys'].map(rowsOf),
  );
  if (columns.length === 0) throw new InputError('the GeoPackage has no layer of features');
  const crss = new Map(systems.map((system) => [system.srs_id, crsOf(system)]));
  return columns.map(({ table_name, column_name, geometry_type_name, srs_id }) => ({
    name: cellOf(table_name),
    holds: HOLDS.find(([types]) => types.test(cellOf(geometry_type_name)))?.[1] ?? 'all',
    open: async () =>
      layerOf(
        await withTables(bytes, reading, (rowsOf) => rowsOf(cellOf(table_name))),
        cellOf(column_name),
        crss.get(srs_id),
      ),
  }));
}

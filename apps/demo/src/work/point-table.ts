// Points, areas and lines that the user edits. They are planned from a file that can be downloaded, so a plan fits it.
import type { Places, SpacedShape } from '@sweepcover/formats';
import type { Position } from '@sweepcover/viewer/scene';
import Papa from 'papaparse';
import type { Edit, Figure } from './source.js';
import type { Brief, Texts } from './work.js';

/** A point has a position, and an area or a line has none. */
interface Row extends Partial<Figure> {
  readonly id: string;
  readonly position?: Position;
  readonly required?: boolean;
}

export interface PointTable {
  readonly geographic: boolean;
  readonly rows: readonly Row[];
}

const EXTRAS = ['name', 'weight', 'period', 'dwell', 'required'] as const;
/** Text that a spreadsheet would run. A plain number is none. */
const FORMULA = /^(?![+-]?[\d.]+$)[=+\-@\t\r]/;

/** Not where the file brings its own distances, which a new point would lack. */
export function isEditable({ layout, metric, format, site }: Places, onRoads: boolean): boolean {
  const tabled = metric.kind === 'matrix' || metric.kind === 'graph';
  return layout !== undefined && !/TSPLIB|OPLib/.test(format) && (!tabled || onRoads || site !== undefined);
}

/** The areas and lines, each with the values that it gave to its points. With no weights, each point weighs 1. */
export function coveredOf({ site, weights, periods, dwells }: Places): (Figure & SpacedShape)[] {
  return (site?.shapes ?? []).map((shape) => {
    const [first] = shape.points;
    const weight = (weights?.[first] ?? 1) * (shape.points.length + shape.walledOff);
    return {
      ...shape,
      weight: Number(weight.toPrecision(12)),
      period: periods?.[first],
      dwell: dwells?.[first],
    };
  });
}

/** `places` are editable, and were read with no zones, so that none of their points is left out. */
export function tableOf(places: Places): PointTable {
  const { ids, names, weights, periods, dwells, site } = places;
  const { geographic, x, y } = places.layout as NonNullable<Places['layout']>;
  const required = new Set(places.required);
  const spaced = new Set(site?.shapes.flatMap(({ points }) => points));
  const points = ids.map(
    (id, point): Row => ({
      id,
      position: [x[point], y[point]],
      name: names?.[point],
      weight: weights?.[point],
      period: periods?.[point],
      dwell: dwells?.[point],
      required: required.has(id),
    }),
  );
  const figures = coveredOf(places).map(
    (figure): Row => ({
      ...figure,
      weight: weights && figure.weight,
      required: required.has(ids[figure.points[0]]),
    }),
  );
  return { geographic, rows: [...points.filter((_, point) => !spaced.has(point)), ...figures] };
}

export function edited(
  { geographic, rows }: PointTable,
  edits: readonly Edit[],
  values: Brief['values'] = [],
): PointTable {
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const edit of edits) {
    const { id } = edit;
    const row = byId.get(id);
    if (edit.kind === 'remove') byId.delete(id);
    else if (edit.kind !== 'figure') byId.set(id, { ...row, id, position: edit.position });
    else if (row || edit.figure.polygons) byId.set(id, { ...row, id, ...edit.figure });
  }
  for (const [id, set] of values) if (byId.has(id)) byId.set(id, { id, ...byId.get(id), ...set });
  return { geographic, rows: [...byId.values()] };
}

function geometryOf({ position, polygons = [], lines = [] }: Row): object {
  if (position) return { type: 'Point', coordinates: position };
  const closed = polygons.map((rings) =>
    rings.map((ring) => (`${ring[0]}` === `${ring.at(-1)}` ? ring : [...ring, ring[0]])),
  );
  const geometries = [
    { type: 'MultiPolygon', coordinates: closed },
    { type: 'MultiLineString', coordinates: lines },
  ].filter(({ coordinates }) => coordinates.length > 0);
  return geometries.length === 1 ? geometries[0] : { type: 'GeometryCollection', geometries };
}

/** CSV, or GeoJSON if there are areas or lines; and the choices with which it reads back. */
export function tableFile({ geographic, rows }: PointTable, stem: string): { file: File; choices: Texts } {
  const cellOf = (row: Row, name: (typeof EXTRAS)[number]): string | number | null =>
    name === 'required' ? (row.required ? 'yes' : null) : (row[name] ?? null);
  const extras = EXTRAS.filter((name) => rows.some((row) => cellOf(row, name) !== null));
  const cellsOf = (row: Row): (string | number | null)[] =>
    extras.map((name) => cellOf(row, name) ?? (name === 'weight' ? 1 : null));
  if (rows.every(({ position }) => position)) {
    const fields = ['id', ...(geographic ? ['longitude', 'latitude'] : ['x', 'y']), ...extras];
    const data = rows.map((row) => [row.id, ...(row.position as Position), ...cellsOf(row)]);
    const text = `${Papa.unparse({ fields, data }, { newline: '\n', escapeFormulae: FORMULA })}\n`;
    return { file: new File([text], `${stem}.csv`), choices: geographic ? {} : { x: 'x', y: 'y' } };
  }
  const features = rows.map((row) => {
    const cells = cellsOf(row).map((cell, column) => [extras[column], cell]);
    return {
      type: 'Feature',
      properties: { id: row.id, ...Object.fromEntries(cells) },
      geometry: geometryOf(row),
    };
  });
  const text = `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
  return { file: new File([text], `${stem}.geojson`), choices: geographic ? {} : { x: '1', y: '2' } };
}

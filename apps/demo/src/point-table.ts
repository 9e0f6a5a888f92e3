// Points that the user edits. They are planned from the very CSV that can be downloaded, so a plan fits it.
import type { Places, Position } from '@sweepcover/formats';
import Papa from 'papaparse';

interface Row {
  readonly id: string;
  readonly position: Position;
  readonly name?: string;
  readonly weight?: number;
  readonly period?: number | null;
  readonly dwell?: number | null;
  readonly required?: 'yes';
}

export interface PointTable {
  readonly geographic: boolean;
  readonly rows: readonly Row[];
}

export type Edit =
  | { readonly kind: 'add'; readonly position: Position }
  | { readonly kind: 'move'; readonly id: string; readonly position: Position }
  | { readonly kind: 'remove'; readonly id: string };

const EXTRAS = ['name', 'weight', 'period', 'dwell', 'required'] as const;
/** Text that a spreadsheet would run. A plain number is none. */
const FORMULA = /^(?![+-]?[\d.]+$)[=+\-@\t\r]/;

/** Undefined where the file brings its own distances, which a new point would lack. */
export function tableOf(places: Places, onRoads: boolean): PointTable | undefined {
  const { layout, metric, ids, names, weights, periods, dwells, format } = places;
  const ownDistances =
    metric.kind === 'matrix' || (metric.kind === 'graph' && !onRoads) || /TSPLIB|OPLib/.test(format);
  if (!layout || ownDistances) return undefined;
  const required = new Set(places.required);
  const rows = ids.map(
    (id, point): Row => ({
      id,
      position: [layout.x[point], layout.y[point]],
      name: names?.[point],
      weight: weights?.[point],
      period: periods?.[point],
      dwell: dwells?.[point],
      required: required.has(id) ? 'yes' : undefined,
    }),
  );
  return { geographic: layout.geographic, rows };
}

export function edited({ geographic, rows }: PointTable, edit: Edit): PointTable {
  if (edit.kind === 'remove') return { geographic, rows: rows.filter(({ id }) => id !== edit.id) };
  const { position } = edit;
  if (edit.kind === 'move')
    return { geographic, rows: rows.map((row) => (row.id === edit.id ? { ...row, position } : row)) };
  const taken = new Set(rows.map(({ id }) => id));
  let number = 1;
  while (taken.has(`new-${number}`)) number++;
  const weight = rows.some((row) => row.weight !== undefined) ? 1 : undefined;
  return { geographic, rows: [...rows, { id: `new-${number}`, position, weight }] };
}

export function tableText({ geographic, rows }: PointTable): string {
  const extras = EXTRAS.filter((name) => rows.some((row) => (row[name] ?? null) !== null));
  const fields = ['id', ...(geographic ? ['longitude', 'latitude'] : ['x', 'y']), ...extras];
  const data = rows.map((row) => [row.id, ...row.position, ...extras.map((name) => row[name])]);
  return `${Papa.unparse({ fields, data }, { newline: '\n', escapeFormulae: FORMULA })}\n`;
}

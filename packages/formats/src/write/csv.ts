import { insertionCosts, whyUncovered } from '@sweepcover/bsc';
import type { Places } from '../places.js';
import type { Sheet } from './sheet.js';

type Cell = string | number | boolean | null | undefined;
type Column = readonly [header: string, cell: (point: number) => Cell];

const FORMULA = /^(\s*[=+\-@]|[\t\r\n])/;
const SIGNED_NUMBER = /^[+-]\d+(\.\d+)?$/;

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
function writeCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const fromOne = (index: number | null | undefined): Cell => (typeof index === 'number' ? index + 1 : null);

function placeColumns({ ids, names, layout, weights }: Places): Column[] {
  const columns: Column[] = [['id', (point) => ids[point]]];
  if (names) columns.push(['name', (point) => names[point]]);
  if (layout?.geographic)
    columns.push(['latitude', (point) => layout.y[point]], ['longitude', (point) => layout.x[point]]);
  else if (layout) columns.push(['x', (point) => layout.x[point]], ['y', (point) => layout.y[point]]);
  return [...columns, ['weight', (point) => weights?.[point] ?? 1]];
}

function outcomeColumns({ places, plan, points, tracks }: Sheet): Column[] {
  const covered: Column = ['covered', (point) => points[point].covered];
  const track = (point: number): Cell => fromOne(points[point].route);
  if (!plan) {
    const order = new Map(tracks.flatMap(({ stops }) => stops.map((point, index) => [point, index])));
    return [covered, ['path', track], ['stop', (point) => fromOne(order.get(point))]];
  }
  const costs = insertionCosts(places.metric, plan, places);
  const reasons = whyUncovered(places.metric, plan, places);
  return [
    covered,
    ['route', track],
    ['first_visit', (point) => points[point].firstVisit],
    ['longest_wait', (point) => points[point].longestWait],
    ['add_to_route', (point) => fromOne(costs[point]?.route)],
    ['extra_length', (point) => costs[point]?.extraLength],
    ['extra_time', (point) => costs[point]?.extraTime],
    ['extra_sensors', (point) => costs[point]?.extraSensors],
    ['why_uncovered', (point) => reasons[point]],
  ];
}

/** One row for each point, in the order of the file. */
export function writeCsv(sheet: Sheet): string {
  const columns = [...placeColumns(sheet.places), ...outcomeColumns(sheet)];
  return csvText(
    columns.map(([header]) => header),
    sheet.points.map((_, point) => columns.map(([, cell]) => cell(point))),
  );
}

export function csvText(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const text = `${[header, ...rows].map((cells) => cells.map(writeCell).join(',')).join('\n')}\n`;
  // Excel needs a byte-order mark to read UTF-8; some other tools trip on one, so plain ASCII has none.
  return /[\u0080-\uFFFF]/.test(text) ? `\uFEFF${text}` : text;
}

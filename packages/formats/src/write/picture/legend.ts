import { counted, formatDuration, formatLength, formatNumber } from '../../units.js';
import type { Sheet } from '../sheet.js';
import type { Position } from '../sphere.js';
import { baseMark, crosses, dots, ROAD, startMark } from './marks.js';
import { AREA, AVOID, UNKNOWN, WALL, WITHIN } from './site-layers.js';
import { colourOf, INK, MUTED, polyline, stroke, tag, text } from './svg.js';

export const LEGEND_WIDTH = 370;
const ROW_HEIGHT = 26;
const MOST_TRACKS = 10;

type Entry = readonly [symbol: (at: Position) => string, words: string];

const line =
  (colour: string): Entry[0] =>
  ([x, y]) =>
    stroke(
      polyline([
        [x - 11, y],
        [x + 11, y],
      ]),
      colour,
      3,
    );

function trackWords({ plan, tracks, places }: Sheet, index: number): string {
  const { stops, length } = tracks[index];
  const distance = formatLength(length, places.unit);
  if (!plan) return `Path ${index + 1}: ${counted(stops.length, 'point')}, length ${distance}`;
  const { sensors, lapTime } = plan.routes[index];
  const lap = stops.length === 1 ? 'parked' : `lap ${formatDuration(lapTime, places.unit)}`;
  return `Route ${index + 1}: ${counted(sensors.length, 'sensor')}, ${counted(new Set(stops).size, 'point')}, ${lap}`;
}

const patch =
  (style: Record<string, string | number>): Entry[0] =>
  ([x, y]) =>
    tag('rect', { x: x - 10, y: y - 7, width: 20, height: 14, ...style });

function siteEntries({ places: { site, unit } }: Sheet): Entry[] {
  if (!site) return [];
  const { zones, shapes, floor, leftOut, clearance } = site;
  const margin = clearance > 0 ? `, by ${formatLength(clearance, unit)}` : '';
  const entries: (readonly [shown: unknown, ...Entry])[] = [
    [zones.some(({ inclusion }) => !inclusion), patch(AVOID), `Keep out${margin}`],
    [zones.some(({ inclusion }) => inclusion), patch(WITHIN), `Stay within${margin}`],
    [shapes.length > 0, patch(AREA), 'Area or line to cover'],
    [floor, patch(WALL), 'Wall'],
    [floor?.cells.includes(2), patch(UNKNOWN), 'Unknown floor'],
    [
      leftOut.length > 0,
      (at) => crosses([at], 3, AVOID.stroke),
      `Left out (${formatNumber(leftOut.length)})`,
    ],
  ];
  return entries.filter(([shown]) => shown).map(([, ...entry]) => entry);
}

function entriesOf(sheet: Sheet, showsStarts: boolean): Entry[] {
  const { result, plan, tracks } = sheet;
  const entries: Entry[] = [
    [(at) => dots([at], 4, INK), `Covered (${formatNumber(result.coveredCount)})`],
    [(at) => crosses([at], 4), `Not covered (${formatNumber(result.pointCount - result.coveredCount)})`],
  ];
  if (showsStarts)
    entries.push([(at) => startMark(at, INK, 1), plan ? 'A sensor, where it starts' : 'The start of a path']);
  if (sheet.bases.size > 0) entries.push([baseMark, 'Base']);
  if (sheet.places.roads?.segments.length) entries.push([line(ROAD), 'Road']);
  entries.push(...siteEntries(sheet));
  for (let index = 0; index < Math.min(tracks.length, MOST_TRACKS); index++) {
    entries.push([line(colourOf(index)), trackWords(sheet, index)]);
  }
  return entries;
}

/** The key to the map, with its top left corner at the given place. */
export function legend(sheet: Sheet, [left, top]: Position, showsStarts: boolean): string[] {
  const entries = entriesOf(sheet, showsStarts);
  const middle = (row: number): number => top + ROW_HEIGHT * (row + 0.5);
  const rows = entries.map(
    ([symbol, words], row) => symbol([left + 12, middle(row)]) + text(left + 34, middle(row) + 4.5, words),
  );
  const more = sheet.tracks.length - MOST_TRACKS;
  if (more <= 0) return rows;
  return [
    ...rows,
    text(left + 34, middle(entries.length) + 4.5, `and ${formatNumber(more)} more; the colours repeat`, {
      fill: MUTED,
    }),
  ];
}

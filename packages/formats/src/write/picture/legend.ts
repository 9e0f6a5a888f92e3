import { counted, formatDuration, formatLength, formatNumber } from '../../units.js';
import type { Sheet } from '../sheet.js';
import type { Position } from '../sphere.js';
import { baseMark, crosses, dots, ROAD, startMark } from './marks.js';
import { colourOf, INK, MUTED, polyline, stroke, text } from './svg.js';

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

function entriesOf(sheet: Sheet, showsStarts: boolean): Entry[] {
  const { result, plan, tracks } = sheet;
  const entries: Entry[] = [
    [(at) => dots([at], 4, INK), `Covered (${formatNumber(result.coveredCount)})`],
    [(at) => crosses([at], 4), `Not covered (${formatNumber(result.pointCount - result.coveredCount)})`],
  ];
  if (showsStarts)
    entries.push([(at) => startMark(at, INK, 1), plan ? 'A sensor, where it starts' : 'The start of a path']);
  if (sheet.bases.size > 0) entries.push([baseMark, 'Base']);
  if (sheet.places.roads) entries.push([line(ROAD), 'Road']);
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

import type { Row } from '../program.js';
import { BROKEN, type Support } from '../solve/support.js';

/** A point in this many of a round's rows, or in one large one, gets none of its own until the next round. */
const SMALL = 4;
const DEPTH = 1;

/** A broken row for each covered point that has one, the most covered first. Rows that overlap much add little. */
export function rowsByPoint(
  { covered }: Support,
  brokenAt: (point: number) => Row | undefined,
  urgency: (point: number) => number = () => 0,
): Row[] {
  const order = [...covered.keys()]
    .filter((point) => covered[point] > BROKEN)
    .sort((a, b) => urgency(b) - urgency(a) || covered[b] - covered[a]);
  const rows: Row[] = [];
  const held = new Uint16Array(covered.length);
  for (const point of order) {
    const row = held[point] < DEPTH ? brokenAt(point) : undefined;
    if (!row) continue;
    rows.push(row);
    if (row.members.length > SMALL) for (const member of row.members) held[member]++;
  }
  return rows;
}

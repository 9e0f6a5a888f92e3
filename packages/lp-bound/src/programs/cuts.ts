import type { Row, Terms } from '../program.js';
import { BROKEN, type Support } from '../solve/support.js';

/** Rows that overlap much add little, so a point in so many large rows of a round gets none of its own. */
const SMALL = 4;
const DEPTH = 2;

/**
 * The mean of the rows that a set has for some of its points, or undefined if there is none. A solution escapes the
 * row for one point by dropping just that point, but cannot escape this one so cheaply.
 */
export type MeanTerms = (points: readonly number[]) => Terms | undefined;

export function meanOf(points: readonly number[]): Pick<Terms, 'points' | 'factors'> {
  return { points, factors: points.map(() => -1 / points.length) };
}

/** A broken row for each covered point that has one, the most urgent and then the most covered first. */
export function rowsByPoint(
  support: Support,
  brokenAt: (point: number) => Row | undefined,
  mean: MeanTerms,
  urgency: (point: number) => number = () => 0,
): Row[] {
  const { covered } = support;
  const order = [...covered.keys()]
    .filter((point) => covered[point] > BROKEN)
    .sort((a, b) => urgency(b) - urgency(a) || covered[b] - covered[a]);
  const rows: Row[] = [];
  const held = new Uint16Array(covered.length);
  for (const point of order) {
    const row = held[point] < DEPTH ? brokenAt(point) : undefined;
    if (!row) continue;
    const peers = row.members.filter(
      (member) => covered[member] >= covered[point] - BROKEN && urgency(member) === urgency(point),
    );
    const terms = peers.length > SMALL && held[point] === 0 ? mean(peers) : undefined;
    rows.push(terms && support.breaks({ ...row, terms }) ? { ...row, terms } : row);
    if (row.members.length > SMALL) for (const member of row.members) held[member]++;
  }
  return rows;
}

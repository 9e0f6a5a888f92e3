import { InputError, type Metric, pathLength } from '@sweepcover/graph-metric';
import { type Clock, unlessStopped } from '@sweepcover/graph-metric/internal';
import { checkPaperSize, PAPER_ALPHA, PAPER_EPSILON, PaperSpanner } from '@sweepcover/kminwp/internal';

/** Theorem 18 of the paper. */
export const PAPER_RATIO = 0.035;

/** Into how many pieces a path is cut if the paths span k points (28), and if they span fewer (11). */
const piecesFor = (spansAll: boolean): number =>
  Math.ceil(((spansAll ? 16 : 8 - 4 * PAPER_ALPHA) / (1 - PAPER_ALPHA)) * (1 + PAPER_EPSILON));

/** Refuses what the paper's algorithm is not made for. */
export function checkForPaper(metric: Metric, weights: Float64Array): void {
  const other = weights.findIndex((weight) => weight !== 1);
  if (other >= 0) {
    throw new InputError(
      `the paper method takes unit weights only, but point ${other + 1} weighs ${weights[other]}; use search or certified`,
      { option: 'method' },
    );
  }
  checkPaperSize(metric);
}

/**
 * Algorithm 3 of the paper: for each k, span k points, cut each path in equal pieces and keep its heaviest;
 * return the best set that is within the budget. `onStep` hears of the best after each k.
 */
export async function paperPaths(
  metric: Metric,
  { paths, budget }: { readonly paths: number; readonly budget: number },
  clock: Clock,
  onStep?: (best: number[][], fraction: number) => void,
): Promise<{ paths: number[][]; finished: boolean }> {
  const count = Math.min(paths, metric.size);
  const settings = { paths: count, epsilon: PAPER_EPSILON, alpha: PAPER_ALPHA };
  const spanner = unlessStopped(() => new PaperSpanner(metric, settings, clock));
  let best = Array.from({ length: count }, (_, point) => [point]);
  let most = count;
  for (let k = count; k <= metric.size; k++) {
    await clock.breathe();
    const span = clock.expired ? undefined : unlessStopped(() => spanner?.span(k));
    if (!span) return { paths: best, finished: false };
    const pieces = span.paths.map(({ stops }) =>
      heaviestPiece(metric, stops, piecesFor(span.coveredCount >= k)),
    );
    const covered = pieces.reduce((sum, piece) => sum + piece.length, 0);
    if (covered > most && pieces.reduce((sum, piece) => sum + pathLength(metric, piece), 0) <= budget) {
      best = pieces;
      most = covered;
    }
    onStep?.(best, k / metric.size);
  }
  return { paths: best, finished: true };
}

/** Of `count` pieces of equal length, the one with the most points. A path of length 0 stays whole. */
export function heaviestPiece(metric: Metric, stops: readonly number[], count: number): number[] {
  const length = pathLength(metric, stops);
  if (length === 0) return [...stops];
  if (length === Infinity) return [stops[0]];
  const pieces = Array.from({ length: count }, (): number[] => []);
  let position = 0;
  stops.forEach((stop, i) => {
    if (i > 0) position += metric.distance(stops[i - 1], stop);
    pieces[Math.min(count - 1, Math.floor((count * position) / length))].push(stop);
  });
  return pieces.reduce((most, piece) => (piece.length > most.length ? piece : most));
}

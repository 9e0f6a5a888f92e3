import type { Metric, StopOptions } from '@sweepcover/graph-metric';
import {
  Clock,
  checkChoice,
  checkCount,
  checkMetric,
  checkOptions,
  type Known,
  reject,
  STOP_OPTIONS,
  unlessStopped,
} from '@sweepcover/graph-metric/internal';
import { CertifiedSearch } from './certified/search.js';
import { PAPER_ALPHA, PAPER_EPSILON, PaperSpanner } from './paper/spanner.js';
import type { Span } from './span.js';

export interface SpanProgress {
  /** How much of the run is done, from 0 to 1. */
  readonly fraction: number;
  /** The length of the paths in hand. */
  readonly length: number;
  readonly lowerBound: number;
}

export interface SpanOptions extends StopOptions {
  /** How many disjoint paths (m). */
  readonly paths: number;
  /** How many points they must span (k), at most all. */
  readonly points: number;
  /** Default `certified`. */
  readonly method?: 'certified' | 'paper';
  /** The relative precision of the search for a penalty (ε). Default 0.01. */
  readonly epsilon?: number;
  /** For `paper`: the share of k that must be exceeded (α). Default 11 − 4√7, about 0.417. */
  readonly alpha?: number;
  readonly onProgress?: (progress: SpanProgress) => void;
}

const OPTIONS: Known<SpanOptions> = {
  ...STOP_OPTIONS,
  paths: true,
  points: true,
  method: true,
  epsilon: true,
  alpha: true,
  onProgress: true,
};

/**
 * Short disjoint paths through k points (k-MinWP), with **lowerBound ≤ optimum** on any distances.
 *
 * - `certified` spans exactly k points, or m if that is more. When stopped it returns its best so far.
 * - `paper` is the published algorithm. On a metric it spans more than αk points within
 *   (1 + ε)(8 − 4α)/(1 − α) of the optimum, or at least k within 16(1 + ε)/(1 − α). It takes up to 5,000
 *   points, and throws StoppedError when stopped.
 *
 * Either costs about a dozen prize-collecting forests.
 */
export async function spanPoints(metric: Metric, options: SpanOptions): Promise<Span> {
  checkMetric(metric);
  checkOptions(options, OPTIONS);
  const paths = Math.min(checkCount('paths', options.paths), metric.size);
  const points = Math.max(checkCount('points', options.points, 1, metric.size), paths);
  const method = checkChoice('method', options.method ?? 'certified', ['certified', 'paper']);
  const epsilon = checkFraction('epsilon', options.epsilon ?? PAPER_EPSILON);
  const alpha = checkFraction('alpha', options.alpha ?? PAPER_ALPHA);
  const clock = new Clock(options);
  const report = async (
    { length, lowerBound }: Omit<SpanProgress, 'fraction'>,
    fraction: number,
  ): Promise<void> => {
    options.onProgress?.({ fraction, length, lowerBound });
    await clock.breathe();
  };

  let span: Span;
  if (method === 'paper') {
    const steps = new PaperSpanner(metric, { paths, epsilon, alpha }, clock).search(points);
    let step = steps.next();
    for (; !step.done; step = steps.next()) await report(step.value, step.value.fraction);
    span = step.value;
  } else {
    const search = new CertifiedSearch(metric, { paths, points, epsilon }, clock);
    const steps = search.steps();
    const advance = (): number | undefined => unlessStopped(() => steps.next().value);
    for (let fraction = advance(); fraction !== undefined; fraction = advance())
      await report(search.span, fraction);
    span = search.span;
  }
  await report(span, 1);
  return span;
}

function checkFraction(name: string, value: number): number {
  if (typeof value === 'number' && value >= 1e-9 && value < 1) return value;
  return reject(name, 'a number from 1e-9 to below 1', value);
}

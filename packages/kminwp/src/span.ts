import { type Metric, pathLength } from '@sweepcover/graph-metric';
import type { Path, PrizePaths } from '@sweepcover/pcp-paths';

export interface Span {
  /** As many as were asked for, or one for each point if there are fewer points. */
  readonly paths: readonly Path[];
  /** Infinity if a path has a leg with no way, because nothing better was found. */
  readonly length: number;
  readonly coveredCount: number;
  /** No set of this many paths that spans the points asked for is shorter. */
  readonly lowerBound: number;
  /** For `paper` only: whether the paths span k points (`feasible`), or only more than αk (`bicriteria`). */
  readonly case?: 'feasible' | 'bicriteria';
}

/** The stops of some disjoint paths. */
export type Walks = readonly (readonly number[])[];

/** Covers what is lost to rounding when two large and nearly equal sums are subtracted. */
const ROUNDING = 1e-11;

export function walksOf({ paths }: Pick<Span, 'paths'>): Walks {
  return paths.map(({ stops }) => stops);
}

export function countStops(walks: Walks): number {
  return walks.reduce((sum, stops) => sum + stops.length, 0);
}

export function measure(metric: Metric, walks: Walks): Omit<Span, 'lowerBound' | 'case'> {
  const paths = walks.map((stops) => ({ stops, length: pathLength(metric, stops) }));
  return {
    paths,
    length: paths.reduce((sum, path) => sum + path.length, 0),
    coveredCount: countStops(walks),
  };
}

/**
 * What a run with one penalty λ for all points proves. The optimum misses at most `spare` = n − k points, so
 * it solves that run's problem at a cost of at most its length + λ(n − k).
 */
export function provenLength(run: PrizePaths, penalty: number, spare: number): number {
  return Math.max(0, run.lowerBound * (1 - ROUNDING) - penalty * spare);
}

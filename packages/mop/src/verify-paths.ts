import type { Metric } from '@sweepcover/graph-metric';
import {
  checkCount,
  checkDistances,
  checkList,
  checkNonNegative,
  checkOptions,
  checkPerPoint,
  reject,
} from '@sweepcover/graph-metric/internal';
import { MOP_PROBLEM } from './known.js';
import type { MopProblem, MopResult } from './types.js';

export interface PathsVerification {
  readonly ok: boolean;
  /** What is wrong, one line each. Paths and points are counted from 1. */
  readonly problems: readonly string[];
  readonly coveredCount: number;
  readonly coveredWeight: number;
}

const TOLERANCE = 1e-9;

function checkShape(paths: MopResult['paths']): void {
  checkList('paths', paths, '{ stops, length }');
  for (const [i, path] of paths.entries()) {
    if (!ArrayBuffer.isView(path?.stops)) checkList(`paths[${i}].stops`, path?.stops, 'points');
    if (typeof path.length !== 'number') reject(`paths[${i}].length`, 'a number', path.length);
  }
}

/** Checks paths against a problem from the distances alone, to one part in 10⁹. O(n). */
export function verifyPaths(
  metric: Metric,
  paths: MopResult['paths'],
  problem: MopProblem,
): PathsVerification {
  checkDistances(metric);
  checkShape(paths);
  checkOptions(problem, MOP_PROBLEM, 'problem');
  const allowed = checkCount('paths', problem.paths);
  const budget = checkNonNegative('budget', problem.budget);
  const weights = checkPerPoint('weights', problem.weights ?? 1, metric.size);
  const problems: string[] = [];
  if (paths.length > allowed)
    problems.push(`there are ${paths.length} paths, but only ${allowed} are allowed`);

  const seen = new Uint8Array(metric.size);
  let total = 0;
  paths.forEach(({ stops, length: stated }, index) => {
    const name = `path ${index + 1}`;
    if (stops.length === 0) problems.push(`${name} has no stop`);
    if (stops.some((stop) => !Number.isInteger(stop) || seen[stop] === undefined)) {
      problems.push(`${name} has a stop that is not one of the ${metric.size} points`);
      return;
    }
    let length = 0;
    stops.forEach((stop, i) => {
      if (seen[stop]) problems.push(`${name} comes to point ${stop + 1}, which is already on a path`);
      seen[stop] = 1;
      if (i > 0) length += metric.distance(stops[i - 1], stop);
    });
    if (!(Math.abs(length - stated) <= TOLERANCE * length))
      problems.push(`${name} is ${length} long, not ${stated}`);
    total += length;
  });
  if (!(total <= budget * (1 + TOLERANCE)))
    problems.push(`the paths are ${total} long, over the budget of ${budget}`);

  return {
    ok: problems.length === 0,
    problems,
    coveredCount: seen.reduce((count, on) => count + on, 0),
    coveredWeight: weights.reduce((sum, weight, point) => sum + seen[point] * weight, 0),
  };
}

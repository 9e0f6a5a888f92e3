import type { StopOptions } from '@sweepcover/graph-metric';
import {
  Clock,
  checkCount,
  checkNonNegative,
  checkOptions,
  type Known,
  reject,
  STOP_OPTIONS,
} from '@sweepcover/graph-metric/internal';
import { heaviestStarts } from './table.js';
import { type Line, layTrack } from './track.js';

/** When the signal or the time limit stops a run, it throws a StoppedError. */
export interface LineOptions extends StopOptions {
  /** How many sensors there are (N). */
  readonly sensors: number;
  /** Speed times period (R). A sensor shuttles over a stretch of up to half of it. */
  readonly reach: number;
}

const OPTIONS: Known<LineOptions> = { ...STOP_OPTIONS, sensors: true, reach: true };

export interface LineCoverage {
  readonly coveredWeight: number;
  /** One for each sensor that is used: indices into `positions`, by rising position. They are disjoint. */
  readonly stretches: readonly (readonly number[])[];
}

export interface Allocation {
  readonly coveredWeight: number;
  /** One for each line, in their order. A line gets as many sensors as it has stretches. */
  readonly lines: readonly LineCoverage[];
}

/**
 * The most weight that N sensors of one speed can cover among n points on a line: exact, since some optimum
 * gives each sensor a stretch of its own (Liang and Shen, Sensors 21(4):1457).
 *
 * O(n log n + nN) time and nN bits. If the sensors suffice for every point, O(n log n).
 */
export function coverLine(line: Line, options: LineOptions): LineCoverage {
  return cover([line], options, () => '')[0];
}

/**
 * The best way to share N sensors among separate lines with n points in all: exact, at the cost of
 * `coverLine`. Laid end to end, with no stretch across a joint, the lines are one line, and its table holds
 * the paper's allocation table c(i, K) at the joints.
 */
export function allocateSensors(lines: readonly Line[], options: LineOptions): Allocation {
  if (!Array.isArray(lines)) reject('lines', 'an array', lines);
  const covered = cover(lines, options, (line) => `lines[${line}].`);
  return { coveredWeight: covered.reduce((sum, line) => sum + line.coveredWeight, 0), lines: covered };
}

function cover(
  lines: readonly Line[],
  options: LineOptions,
  prefix: (line: number) => string,
): LineCoverage[] {
  checkOptions(options, OPTIONS);
  const clock = new Clock(options);
  const sensors = checkCount('sensors', options.sensors, 0);
  const track = layTrack(lines, checkNonNegative('reach', options.reach) / 2, prefix);
  const covered = lines.map(() => ({ coveredWeight: 0, stretches: [] as number[][] }));
  for (const start of heaviestStarts(track, sensors, clock)) {
    const line = covered[track.lines[start]];
    const end = track.ends[start];
    line.stretches.push(Array.from(track.indices.subarray(start, end)));
    for (let place = start; place < end; place++) line.coveredWeight += track.weights[place];
  }
  return covered;
}

import { obeysTrianglesByConstruction } from '@sweepcover/graph-metric/internal';
import type { PatrolSubject } from '@sweepcover/mop/internal';
import { everyPoint, type Network, type Program, type Row, rowOn, type Terms, termsOf } from '../program.js';
import type { Budget } from '../solve/budget.js';
import { BROKEN, type Support } from '../solve/support.js';
import { meanOf, rowsByPoint } from './cuts.js';
import { touching } from './paths.js';
import { fixedBy } from './rules.js';
import { legTimes, scaledStays, shorten } from './times.js';
import { walksOf } from './walks.js';

export interface TourProgram extends Program {
  /** Calls back with each loop of one or two points that has all those fixed at 1. The rows leave these out. */
  shortLoops(visit: (a: number, b: number, time: number) => void): void;
}

/**
 * A lone sensor: its covered points, and its base if it has just one, lie on a loop that takes at most `period`.
 * x says whether the loop goes straight from one to the other, and m marks one point of it. Undefined if the budget
 * ran out.
 */
export async function tourProgram(
  subject: PatrolSubject,
  period: number,
  budget: Budget,
): Promise<TourProgram | undefined> {
  const { metric, weights, speeds, services, bases } = subject;
  const { size } = metric;
  const times = legTimes(metric, speeds[0], period, scaledStays(services, period));
  const via = obeysTrianglesByConstruction(metric) ? undefined : new Int32Array(size * size).fill(-1);
  if (via && !(await shorten(times, size, budget, via))) return undefined;

  const network: Network = { size, layers: [{ times, count: 1 }], directed: !metric.symmetric, whole: true };
  const all = everyPoint(size);
  const fixed = fixedBy(subject);
  if (bases.length === 1) fixed[bases[0]] = 1;
  const certain = all.filter((point) => fixed[point] === 1);
  const between = (from: number, to: number): number[] => {
    const middle = via?.[from * size + to] ?? -1;
    return middle < 0 ? [] : [...between(from, middle), middle, ...between(middle, to)];
  };
  return {
    ...network,
    weights,
    fixed,
    rows: [
      rowOn(size, all, termsOf({ presence: -1, least: -1 })),
      rowOn(size, [], termsOf({ everyLeg: -1, scale: 1 })),
      ...all.map((point) => rowOn(size, [point], { ...touching([point]), presence: 0, exact: true })),
      ...(network.directed
        ? all.map((point) => rowOn(size, [point], termsOf({ skew: 1, exact: true })))
        : []),
    ],
    broken: (support) => brokenRows(support, certain[0]),
    walks: (support) =>
      walksOf(network, support).map((loop) =>
        loop.flatMap((stop, i) => [stop, ...between(stop, loop[(i + 1) % loop.length])]),
      ),
    shortLoops(visit) {
      for (let a = 0; a < size && certain.length <= 2; a++) {
        for (let b = a; b < size; b++) {
          if (fixed[a] === 0 || fixed[b] === 0 || certain.some((point) => point !== a && point !== b))
            continue;
          visit(a, b, times[a * size + b] + times[b * size + a]);
        }
      }
    },
  };
}

/** The loop crosses twice between a point in a set and one outside. That says the most if the latter is certain. */
function apart(inside: readonly number[], outside: number): Terms {
  const { points, factors } = meanOf(inside);
  return termsOf({ flat: 1 / 2, points: [...points, outside], factors: [...factors, -1], least: -1 });
}

function brokenRows(support: Support, certain: number | undefined): Row[] {
  const { covered } = support;
  const root = certain ?? covered.reduce((best, value, point) => (value > covered[best] ? point : best), 0);
  const marked =
    covered[root] < 1 - BROKEN
      ? rowsByPoint(support, (point) => support.brokenRow(touching([point]), [point], []), touching)
      : [];
  const rooted = rowsByPoint(
    support,
    (point) => (point === root ? undefined : support.brokenRow(apart([point], root), [point], [root])),
    (points) => apart(points, root),
  );
  return [...marked, ...rooted];
}

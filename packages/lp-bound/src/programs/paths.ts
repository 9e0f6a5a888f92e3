import type { PathsSubject } from '@sweepcover/mop/internal';
import { everyPoint, FREE, type Network, type Program, rowOn, type Terms, termsOf } from '../program.js';
import { meanOf, rowsByPoint } from './cuts.js';
import { legTimes } from './times.js';
import { walksOf } from './walks.js';

/** A set with a covered point holds the ends of its path, or the path crosses its edge. */
export function touching(points: readonly number[]): Terms {
  return termsOf({ presence: 1, flat: 1 / 2, ...meanOf(points) });
}

/** Open paths. x says whether a leg is used, and m is half the number of ends at a point. */
export function pathsProgram({ metric, weights, paths, budget }: PathsSubject): Program {
  const { size } = metric;
  const times = legTimes(metric, 1, budget || Number.MIN_VALUE, new Float64Array(size)).map((time) =>
    time > 1 ? Infinity : time,
  );
  const network: Network = {
    size,
    layers: [{ times, count: paths }],
    directed: !metric.symmetric,
    whole: true,
  };
  const all = everyPoint(size);
  // A path enters a point as often as it leaves it, but for its ends.
  const balances = (network.directed ? [1 / 2, -1 / 2] : []).map((skew) => termsOf({ presence: 1, skew }));
  return {
    ...network,
    weights,
    fixed: new Int8Array(size).fill(FREE),
    rows: [
      rowOn(size, all, termsOf({ presence: -1, least: -paths })),
      rowOn(size, [], termsOf({ everyLeg: -1, scale: 1 })),
      ...all.map((point) => rowOn(size, [point], { ...touching([point]), exact: true })),
      ...balances.flatMap((terms) => all.map((point) => rowOn(size, [point], terms))),
    ],
    broken: (support) =>
      rowsByPoint(support, (point) => support.brokenRow(touching([point]), [point], []), touching),
    walks: (support) => walksOf(network, support),
  };
}

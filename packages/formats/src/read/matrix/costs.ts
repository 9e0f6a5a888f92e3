import { InputError, type Metric, matrixMetric } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import type { Reading } from '../reading.js';
import { isNumeric } from '../table/numbers.js';

export const NO_WAY = /^(null|none|inf|infinity|∞|n\/?a|#n\/a|nan)$/i;
export const NO_COST = /^(|-|–|—|0+([.,]0*)?(e[+-]?0+)?)$/i;

export const isCost = (cell: string): boolean => isNumeric(cell) || NO_WAY.test(cell) || NO_COST.test(cell);

/** Copies one half of a square table over the other. */
export function mirror(costs: Float64Array, size: number, half: 'lower' | 'upper'): void {
  for (let from = 1; from < size; from++) {
    for (let to = 0; to < from; to++) {
      if (half === 'lower') costs[to * size + from] = costs[from * size + to];
      else costs[from * size + to] = costs[to * size + from];
    }
  }
}

/** The points in the order in which depth-first searches from `starts` finish them, and the number of searches. */
function search(
  starts: Iterable<number>,
  size: number,
  leads: (from: number, to: number) => boolean,
): { order: number[]; trees: number } {
  const tried = new Int32Array(size).fill(-1);
  const order: number[] = [];
  let trees = 0;
  for (const start of starts) {
    if (tried[start] >= 0) continue;
    trees++;
    tried[start] = 0;
    for (const path = [start]; path.length > 0; ) {
      const from = path[path.length - 1];
      let to = tried[from];
      while (to < size && (tried[to] >= 0 || !leads(from, to))) to++;
      tried[from] = to;
      if (to === size) order.push(path.pop() as number);
      else {
        tried[to] = 0;
        path.push(to);
      }
    }
  }
  return { order, trees };
}

/** Says so if some points cannot be reached from others, and back, even by way of third ones. This is Kosaraju's count. */
export function reportGroups(metric: Metric, reading: Reading): void {
  const { size } = metric;
  const { order } = search(
    new Uint8Array(size).keys(),
    size,
    (from, to) => metric.distance(from, to) < Infinity,
  );
  const { trees } = search(order.reverse(), size, (from, to) => metric.distance(to, from) < Infinity);
  if (trees > 1) {
    reading.warn(
      `the points fall into ${counted(trees, 'group')} with no way there and back between them; each needs its own sensors`,
    );
  }
}

/** The metric of a square table of costs, row by row, in which Infinity means that there is no way. */
export function costMetric(costs: Float64Array, size: number, reading: Reading): Metric {
  if (size > 1 && costs.every((cost, at) => cost === 0 || at % (size + 1) === 0)) {
    throw new InputError(
      'every cost in the matrix is 0; if a routing server made it, check that the points lie on its map, longitude first',
    );
  }
  const metric = matrixMetric(
    Array.from({ length: size }, (_, row) => costs.subarray(row * size, (row + 1) * size)),
  );
  reportGroups(metric, reading);
  return metric;
}

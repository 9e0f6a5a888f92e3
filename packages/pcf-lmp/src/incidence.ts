import type { EdgeList } from './edge-list.js';

/** Above this many edges at a point, insertion sort is too slow. */
const FEW = 32;

/** The half edges at each point, cheapest first: those of point p are `halves[starts[p]]` up to `starts[p + 1]`. */
export interface Incidence {
  readonly starts: Int32Array;
  readonly halves: Int32Array;
}

export function incidenceOf({ ends, costs, count }: EdgeList, n: number): Incidence {
  const starts = new Int32Array(n + 1);
  for (let half = 0; half < 2 * count; half++) starts[ends[half] + 1]++;
  for (let point = 0; point < n; point++) starts[point + 1] += starts[point];
  const filled = starts.slice(0, n);
  const halves = new Int32Array(2 * count);
  for (let half = 0; half < 2 * count; half++) {
    const point = ends[half];
    const first = starts[point];
    let at = filled[point]++;
    if (starts[point + 1] - first <= FEW) {
      for (; at > first && costs[halves[at - 1] >> 1] > costs[half >> 1]; at--) halves[at] = halves[at - 1];
    }
    halves[at] = half;
  }
  for (let point = 0; point < n; point++) {
    if (starts[point + 1] - starts[point] > FEW)
      halves.subarray(starts[point], starts[point + 1]).sort((a, b) => costs[a >> 1] - costs[b >> 1]);
  }
  return { starts, halves };
}

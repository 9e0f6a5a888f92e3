import type { Metric } from '@sweepcover/graph-metric';
import { allocateSensors } from '@sweepcover/sweep-line';

export interface Shuttles {
  /** The points of each sensor's stretch, from one end to the other. */
  readonly stretches: number[][];
  readonly weight: number;
}

/** Above this many points × sensors, greedy blocks stand in for the exact tables. The proof needs no more. */
const LARGEST_EXACT = 3e7;

/** Lays each path out as a line, and gives each sensor a stretch of one to shuttle along. */
export function shuttlesOn(
  metric: Metric,
  paths: readonly (readonly number[])[],
  weights: Float64Array,
  options: { readonly sensors: number; readonly reach: number; readonly exact?: boolean },
): Shuttles {
  const { sensors, reach } = options;
  const lines = paths.map((path) => ({
    positions: positionsAlong(metric, path, reach),
    weights: path.map((point) => weights[point]),
  }));
  const weightOf = (stretch: readonly number[]): number =>
    stretch.reduce((sum, point) => sum + weights[point], 0);
  const exact = options.exact || sensors * paths.reduce((sum, path) => sum + path.length, 0) <= LARGEST_EXACT;
  const chosen = exact
    ? allocateSensors(lines, { sensors, reach }).lines.map((line) => line.stretches)
    : lines.map(({ positions }) => greedyBlocks(positions, reach / 2));
  const stretches = chosen
    .flatMap((places, line) =>
      places.map((stretch) => stretch.toSorted((a, b) => a - b).map((place) => paths[line][place])),
    )
    .map((stretch) => ({ stretch, weight: weightOf(stretch) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, sensors);
  return {
    stretches: stretches.map(({ stretch }) => stretch),
    weight: stretches.reduce((sum, { weight }) => sum + weight, 0),
  };
}

/** A shuttle travels each leg both ways, so a leg counts as the mean of the two. No stretch spans a whole reach. */
function positionsAlong(metric: Metric, path: readonly number[], reach: number): Float64Array {
  const positions = new Float64Array(path.length);
  for (let i = 1; i < path.length; i++) {
    const leg = (metric.distance(path[i - 1], path[i]) + metric.distance(path[i], path[i - 1])) / 2;
    positions[i] = positions[i - 1] + Math.min(leg, reach);
  }
  return positions;
}

function greedyBlocks(positions: Float64Array, width: number): number[][] {
  const blocks: number[][] = [];
  let start = -Infinity;
  positions.forEach((position, place) => {
    if (position - start > width) {
      start = position;
      blocks.push([]);
    }
    blocks[blocks.length - 1].push(place);
  });
  return blocks;
}

/** A stretch as a closed walk: out, and back. */
export function outAndBack(stretch: readonly number[]): number[] {
  return stretch.concat(stretch.slice(1, -1).reverse());
}

// Tables with one entry for each set of points. Point i is in the set s if bit i of s is 1.

export type Distances = readonly (readonly number[])[];

const MAX_POINTS = 12;

function emptyTable(size: number): number[] {
  if (size > MAX_POINTS) throw new Error(`brute force takes up to ${MAX_POINTS} points, not ${size}`);
  return new Array<number>(2 ** size).fill(Infinity);
}

export function members(set: number): number[] {
  return [...Array(MAX_POINTS).keys()].filter((point) => set & (1 << point));
}

export function sumOver(set: number, values: ArrayLike<number>): number {
  return members(set).reduce((sum, point) => sum + values[point], 0);
}

/** The lightest spanning tree of each set, each edge taken in its cheaper direction. */
export function treeLengths(distances: Distances): number[] {
  const lengths = emptyTable(distances.length);
  for (let set = 1; set < lengths.length; set++) {
    const points = members(set);
    if (points.length === 1) lengths[set] = 0;
    for (const leaf of points) {
      for (const other of points.filter((point) => point !== leaf)) {
        const edge = Math.min(distances[leaf][other], distances[other][leaf]);
        lengths[set] = Math.min(lengths[set], lengths[set ^ (1 << leaf)] + edge);
      }
    }
  }
  return lengths;
}

/** The shortest open path through each set, or the shortest closed loop. Each point is visited once. */
export function walkLengths(distances: Distances, closed: boolean): number[] {
  const lengths = emptyTable(distances.length);
  const endingAt = lengths.map(() => distances.map(() => Infinity));
  for (let set = 1; set < lengths.length; set++) {
    const points = members(set);
    // A loop may as well start at its lowest point.
    for (const last of closed && points.length > 1 ? points.slice(1) : points) {
      const steps = points.map((before) => endingAt[set ^ (1 << last)][before] + distances[before][last]);
      endingAt[set][last] = points.length === 1 ? 0 : Math.min(...steps);
      lengths[set] = Math.min(lengths[set], endingAt[set][last] + (closed ? distances[last][points[0]] : 0));
    }
  }
  return lengths;
}

/** The least total cost of splitting each set into at most `parts` sets. */
export function splitCosts(costs: readonly number[], parts: number): number[] {
  let best = costs.map((_, set) => (set === 0 ? 0 : Infinity));
  for (let round = 0; round < parts && 2 ** round < costs.length; round++) {
    const fewer = best;
    best = fewer.map((cost, set) => {
      let least = cost;
      for (let part = set; part > 0; part = (part - 1) & set) {
        least = Math.min(least, costs[part] + fewer[set ^ part]);
      }
      return least;
    });
  }
  return best;
}

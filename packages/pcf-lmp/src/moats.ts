import type { Growth } from './growth.js';

/**
 * The duals of a finished growth, arranged to give the load on any pair of points in O(1). Points are ranked
 * so that every set is a range of ranks.
 */
export class Moats {
  readonly ranks: Int32Array;
  /** By set, and so by point too: its own dual and those of all the sets that hold it. */
  readonly radii: Float64Array;
  /** Row k, at rank r: the dual that the ranks r to r + 2^k share. */
  private readonly shares: Float64Array[];

  constructor({ parents, duals, merges }: Growth, n: number) {
    const setCount = n + merges;
    const sizes = new Int32Array(setCount).fill(1, 0, n);
    for (let set = 0; set < setCount; set++) if (parents[set] >= 0) sizes[parents[set]] += sizes[set];

    // A parent comes after its children, so going backwards hands each set a range inside its parent's.
    const starts = new Int32Array(setCount);
    const taken = new Int32Array(setCount);
    const adjacent = new Float64Array(n);
    this.radii = new Float64Array(setCount);
    for (let set = setCount - 1, top = 0; set >= 0; set--) {
      const parent = parents[set];
      this.radii[set] = duals[set] + (parent < 0 ? 0 : this.radii[parent]);
      if (parent < 0) {
        starts[set] = top;
        top += sizes[set];
        continue;
      }
      starts[set] = starts[parent] + taken[parent];
      if (taken[parent] > 0) adjacent[starts[set] - 1] = this.radii[parent];
      taken[parent] += sizes[set];
    }
    this.ranks = starts.subarray(0, n);

    this.shares = [adjacent];
    for (let span = 1; 2 * span < n; span *= 2) {
      const below = this.shares[this.shares.length - 1];
      const row = new Float64Array(n - 2 * span);
      for (let rank = 0; rank < row.length; rank++) row[rank] = Math.min(below[rank], below[rank + span]);
      this.shares.push(row);
    }
  }

  /** The dual of the sets that hold all the ranks from `low` to `high`, which is the greater. */
  shared(low: number, high: number): number {
    const level = 31 - Math.clz32(high - low);
    const row = this.shares[level];
    return Math.min(row[low], row[high - (1 << level)]);
  }

  /** The dual of the sets that hold exactly one of two points. */
  load(a: number, b: number): number {
    const { ranks, radii } = this;
    return radii[a] + radii[b] - 2 * this.shared(Math.min(ranks[a], ranks[b]), Math.max(ranks[a], ranks[b]));
  }
}

/** Edges with their costs. Edge e joins `ends[2e]` and `ends[2e + 1]`. */
export class EdgeList {
  ends: Int32Array;
  costs: Float64Array;
  count = 0;

  constructor(capacity: number) {
    this.ends = new Int32Array(2 * capacity + 2);
    this.costs = new Float64Array(capacity + 1);
  }

  /** An edge of infinite cost can never be tight, and is left out. */
  add(a: number, b: number, cost: number): void {
    if (cost === Infinity) return;
    if (this.count === this.costs.length) {
      this.ends = doubled(this.ends);
      this.costs = doubled(this.costs);
    }
    this.ends[2 * this.count] = a;
    this.ends[2 * this.count + 1] = b;
    this.costs[this.count++] = cost;
  }
}

/** A copy of an array with twice the room. */
export function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

import { dimensionsOf, type Metric } from './metric.js';

const LEAF_SIZE = 10;

/**
 * A balanced k-d tree over planar points or unit vectors. Node 1 is the root, and the children of node i are
 * 2i and 2i + 1. It is ours, not a library's, because the searches need three dimensions and keep their own
 * facts about each node.
 */
export class KdTree {
  /** The points, ordered so that each node holds a contiguous range. */
  readonly order: Int32Array;
  /** x, y, z of each point, in that order. */
  readonly coordinates: Float64Array;
  /** Nodes from here on are leaves. */
  readonly firstLeaf: number;
  readonly start: Int32Array;
  readonly end: Int32Array;
  private readonly boxes: Float64Array;

  constructor(metric: Metric) {
    const { size, values } = metric.data;
    const dimensions = dimensionsOf(metric);
    this.order = new Int32Array(size);
    this.coordinates = new Float64Array(3 * size);
    for (let i = 0; i < size; i++) {
      this.order[i] = i;
      for (let axis = 0; axis < dimensions; axis++)
        this.coordinates[3 * i + axis] = values[dimensions * i + axis];
    }
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(size / LEAF_SIZE)));
    this.start = new Int32Array(2 * this.firstLeaf);
    this.end = new Int32Array(2 * this.firstLeaf);
    this.boxes = new Float64Array(12 * this.firstLeaf);
    this.build(1, 0, size);
  }

  /** The squared distance from a place to the box of a node. */
  squareToNode(node: number, x: number, y: number, z: number): number {
    const boxes = this.boxes;
    const at = 6 * node;
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 1] ? x - boxes[at + 1] : 0;
    const dy = y < boxes[at + 2] ? boxes[at + 2] - y : y > boxes[at + 3] ? y - boxes[at + 3] : 0;
    const dz = z < boxes[at + 4] ? boxes[at + 4] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
    return dx * dx + dy * dy + dz * dz;
  }

  /** For each node, the least and the greatest of `values` over its points. */
  ranges(values: ArrayLike<number>): { least: Float64Array; greatest: Float64Array } {
    const least = new Float64Array(2 * this.firstLeaf).fill(Infinity);
    const greatest = new Float64Array(2 * this.firstLeaf).fill(-Infinity);
    for (let node = 2 * this.firstLeaf - 1; node >= 1; node--) {
      if (node < this.firstLeaf) {
        least[node] = Math.min(least[2 * node], least[2 * node + 1]);
        greatest[node] = Math.max(greatest[2 * node], greatest[2 * node + 1]);
        continue;
      }
      for (let i = this.start[node]; i < this.end[node]; i++) {
        least[node] = Math.min(least[node], values[this.order[i]]);
        greatest[node] = Math.max(greatest[node], values[this.order[i]]);
      }
    }
    return { least, greatest };
  }

  private build(node: number, start: number, end: number): void {
    this.start[node] = start;
    this.end[node] = end;
    const axis = this.enclose(node, start, end);
    if (node >= this.firstLeaf) return;
    const middle = (start + end) >> 1;
    this.select(start, end - 1, middle, axis);
    this.build(2 * node, start, middle);
    this.build(2 * node + 1, middle, end);
  }

  /** Sets the box of a node, and returns its widest axis. */
  private enclose(node: number, start: number, end: number): number {
    let widestAxis = 0;
    let widest = -1;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        const value = this.coordinates[3 * i + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      this.boxes[6 * node + 2 * axis] = low;
      this.boxes[6 * node + 2 * axis + 1] = high;
      if (high - low > widest) {
        widest = high - low;
        widestAxis = axis;
      }
    }
    return widestAxis;
  }

  /** Quickselect. The pivot's place is scrambled, so that sorted or mirrored input is no slow case. */
  private select(first: number, last: number, rank: number, axis: number): void {
    const coordinates = this.coordinates;
    let left = first;
    let right = last;
    while (left < right) {
      const place = left + ((Math.imul(left + right, 0x9e3779b1) >>> 8) % (right - left + 1));
      const pivot = coordinates[3 * place + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (coordinates[3 * i + axis] < pivot) i++;
        while (coordinates[3 * j + axis] > pivot) j--;
        if (i <= j) this.swap(i++, j--);
      }
      if (rank <= j) right = j;
      else if (rank >= i) left = i;
      else return;
    }
  }

  private swap(i: number, j: number): void {
    const { order, coordinates } = this;
    const point = order[i];
    order[i] = order[j];
    order[j] = point;
    for (let axis = 0; axis < 3; axis++) {
      const value = coordinates[3 * i + axis];
      coordinates[3 * i + axis] = coordinates[3 * j + axis];
      coordinates[3 * j + axis] = value;
    }
  }
}

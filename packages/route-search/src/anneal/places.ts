import { isPlainPlane } from '@sweepcover/graph-metric/internal';
import type { Model } from '../model.js';
import { BREAK } from '../problem.js';

/** The stop that each node of the rings stands for, and the distances between nodes. */
export class Places {
  readonly site: Int32Array;
  private readonly model: Model;
  /** In the plane: x and y of each node, NaN for a break. Otherwise empty. */
  private readonly xy: Float64Array;
  private readonly flat: boolean;
  private readonly far: number;

  constructor(model: Model, nodes: number) {
    this.model = model;
    this.far = model.far;
    this.site = new Int32Array(nodes);
    for (let node = 0; node < model.size; node++) this.site[node] = node;
    this.flat = isPlainPlane(model.metric.data);
    this.xy = new Float64Array(this.flat ? 2 * nodes : 0);
    if (this.flat) this.xy.set(model.metric.data.values);
  }

  /** Makes an anchor stand for a base or a break. */
  assign(anchor: number, stop: number): void {
    this.site[anchor] = stop;
    for (let axis = 0; this.flat && axis < 2; axis++) {
      this.xy[2 * anchor + axis] = stop === BREAK ? Number.NaN : this.xy[2 * stop + axis];
    }
  }

  /** Kept small, so that it is inlined: a call would allocate its result. */
  distance(from: number, to: number): number {
    if (!this.flat) return this.model.leg(this.site[from], this.site[to]);
    const xy = this.xy;
    const dx = xy[2 * from] - xy[2 * to];
    const dy = xy[2 * from + 1] - xy[2 * to + 1];
    const distance = Math.sqrt(dx * dx + dy * dy);
    return distance < this.far ? distance : distance > 0 ? this.far : 0;
  }
}

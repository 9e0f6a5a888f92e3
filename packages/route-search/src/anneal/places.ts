import { isPlainPlane } from '@sweepcover/graph-metric/internal';
import type { Model } from '../model.js';
import { BREAK } from '../problem.js';

/** Up to this many points, distances that take more than a root to work out are looked up instead. */
const MOST_TABULATED = 1100;
const NOTHING = new Float64Array(0);

const tables = new WeakMap<Model, Float64Array>();

/** The stop that each node of the rings stands for, and the distances between nodes. */
export class Places {
  readonly site: Int32Array;
  private readonly model: Model;
  /** In the plane: x and y of each node, NaN for a break. Otherwise empty. */
  private readonly xy: Float64Array;
  private readonly flat: boolean;
  private readonly far: number;
  /** Otherwise, for few points: every leg, with a first row and column for a break. */
  private readonly table: Float64Array;
  /** The length of a row of that, or 0. */
  private readonly width: number;

  constructor(model: Model, nodes: number) {
    this.model = model;
    this.far = model.far;
    this.site = new Int32Array(nodes);
    for (let node = 0; node < model.size; node++) this.site[node] = node;
    this.flat = isPlainPlane(model.metric.data);
    this.xy = new Float64Array(this.flat ? 2 * nodes : 0);
    if (this.flat) this.xy.set(model.metric.data.values);
    this.width = this.flat || model.size > MOST_TABULATED ? 0 : model.size + 1;
    this.table = this.width > 0 ? tableOf(model) : NOTHING;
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
    return this.flat ? this.straight(from, to) : this.other(this.site[from], this.site[to]);
  }

  private straight(from: number, to: number): number {
    const xy = this.xy;
    const dx = xy[2 * from] - xy[2 * to];
    const dy = xy[2 * from + 1] - xy[2 * to + 1];
    const distance = Math.sqrt(dx * dx + dy * dy);
    return distance < this.far ? distance : distance > 0 ? this.far : 0;
  }

  private other(from: number, to: number): number {
    return this.width > 0 ? this.table[(from + 1) * this.width + to + 1] : this.model.leg(from, to);
  }
}

function tableOf(model: Model): Float64Array {
  let table = tables.get(model);
  if (!table) {
    table = new Float64Array((model.size + 1) ** 2);
    for (let from = BREAK, at = 0; from < model.size; from++)
      for (let to = BREAK; to < model.size; to++) table[at++] = model.leg(from, to);
    tables.set(model, table);
  }
  return table;
}

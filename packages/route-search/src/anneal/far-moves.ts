import type { Random } from '../random.js';
import { isFree } from './point-moves.js';
import { NONE, type Rings } from './rings.js';
import type { RuinRecreate } from './ruin-recreate.js';
import { twoOpt } from './two-opt.js';

/** A leg is long if it is this many times the mean. */
const LONG = 4;
const SAMPLES = 6;
const MOST_HOPS = 8;
/** A detour is tried only if it costs less than this many of its first point. */
const MOST_POINTS_TO_PAY = 30;

/** Moves across the gaps between clusters, where no list of neighbours leads. */
export class FarMoves {
  private readonly rings: Rings;
  private readonly rebuild: RuinRecreate;
  private readonly random: Random;
  private readonly linked: Int32Array;
  private linkedCount = 0;
  /** Nodes whose outgoing legs were long at the last survey. */
  private readonly long: Int32Array;
  private longCount = 0;

  constructor(rings: Rings, rebuild: RuinRecreate, random: Random, linked: Int32Array) {
    this.rings = rings;
    this.rebuild = rebuild;
    this.random = random;
    this.linked = linked;
    this.long = new Int32Array(Math.ceil(linked.length / LONG));
  }

  /** Finds the long legs among the first `count` of the linked nodes. */
  survey(count: number): void {
    const { linked, long } = this;
    const { out } = this.rings;
    let length = 0;
    for (let i = 0; i < count; i++) length += Math.max(0, out[linked[i]]);
    this.linkedCount = count;
    this.longCount = 0;
    for (let i = 0; i < count; i++)
      if (out[linked[i]] * count > LONG * length) long[this.longCount++] = linked[i];
  }

  /** 2-opt on two long legs, which changes the order of the clusters. */
  uncross(allowance: number): boolean {
    const { rings, random, long, longCount } = this;
    if (longCount < 2) return false;
    const a = long[random.below(longCount)];
    const c = long[random.below(longCount)];
    return rings.team[a] !== NONE && twoOpt(rings, a, c, allowance);
  }

  /** Makes a detour to some free point, however far, and to those around it. */
  reachOut(allowance: number): boolean {
    const { rings, random } = this;
    let point = random.below(rings.size);
    if (!isFree(rings, point)) return false;
    let after = NONE;
    for (let i = 0; i < 2 * SAMPLES; i++) {
      const node =
        i < SAMPLES || this.longCount === 0
          ? this.linked[random.below(this.linkedCount)]
          : this.long[random.below(this.longCount)];
      if (
        rings.team[node] !== NONE &&
        (after === NONE || this.detour(point, node) < this.detour(point, after))
      )
        after = node;
    }
    if (after === NONE) return false;

    // Walk the leg and the point towards each other.
    const { count, points } = rings.model.problem.neighbours;
    let shortest = this.detour(point, after);
    for (let hop = 0, before = Infinity; hop < MOST_HOPS && shortest < before; hop++) {
      before = shortest;
      for (let i = count - 1, from = after, to = point; i >= 0; i -= 2) {
        const node = from < rings.size ? points[from * count + i] : from;
        const other = points[to * count + i];
        const byNode = rings.team[node] === NONE ? Infinity : this.detour(point, node);
        if (byNode < shortest) {
          shortest = byNode;
          after = node;
        }
        const byOther = isFree(rings, other) ? this.detour(other, after) : Infinity;
        if (byOther < shortest) {
          shortest = byOther;
          point = other;
        }
      }
    }
    if (rings.periods[point] < rings.headway[rings.team[after]]) return false;
    if (rings.quote(after, shortest) > MOST_POINTS_TO_PAY * rings.weights[point]) return false;
    return this.rebuild.branch(point, after, allowance);
  }

  private detour(point: number, after: number): number {
    const { places, next, out } = this.rings;
    return places.distance(after, point) + places.distance(point, next[after]) - out[after];
  }
}

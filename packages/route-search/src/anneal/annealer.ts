import type { Clock } from '@sweepcover/graph-metric/internal';
import type { Random } from '../random.js';
import { flipPath, moveAnchor } from './anchor-moves.js';
import { FarMoves } from './far-moves.js';
import { OR_OPT_SHAPES, orOpt } from './or-opt.js';
import { addPoint, dropPoint } from './point-moves.js';
import { Prices } from './prices.js';
import { NONE, type Rings } from './rings.js';
import { RuinRecreate } from './ruin-recreate.js';
import { Snapshot } from './snapshot.js';
import { threeOpt } from './three-opt.js';
import { twoOpt } from './two-opt.js';

/** How long and how hot to anneal. It ends when the steps or the seconds run out. */
export interface Schedule {
  readonly steps: number;
  readonly seconds: number;
  /** The first temperature, as a share of the weight of a typical stop. */
  readonly heat: number;
  /** The last one, if the anneal is to go on later. */
  readonly cold?: number;
  /** It also ends on covering this much weight. */
  readonly target: number;
}

export interface Annealed {
  /** The heaviest state that kept every limit, if any did. */
  readonly best: Snapshot | undefined;
  /** By team: what a unit of its length was worth, as of when the limits began to close. */
  readonly prices: Float64Array;
  readonly steps: number;
}

const DRAWS = 1024;
/** Quantiles of the exponential distribution. Times the temperature, one is what a move may lose. */
const QUANTILES = new Float64Array(DRAWS).map((_, i) => -Math.log((i + 0.5) / DRAWS));
/** Where a kick has changed nothing, a stop gets this share of the moves, and at most this heat. */
export const CALM_SHARE = 0.15;
const CALM_HEAT = 0.06;
/** The last temperature, as a share of the weight of a typical stop. */
const COLD = 0.02;
/** Prices and the temperature change this many times in a run, or more often to keep a batch short. */
const EPOCHS = 400;
const LONGEST_BATCH = 128;
/** From this progress on, going over a limit gets dearer, up to `STRICTEST` times, so that the run ends feasible. */
const CLOSING = 0.85;
const STRICTEST = 30;
/** A step tries `NUDGES` small moves and a 3-opt at each of `SITES` points. */
const SITES = 8;
const NUDGES = 3;
/** 3-opt searches for its move, and so finds bad ones more readily too. It runs at this share of the temperature. */
const SEARCHING = 0.5;
/** Up to this many teams, the workloads are added up to break ties. */
const MOST_SUMMED = 16;

/** Simulated annealing on covered weight less the price of length. */
export class Annealer {
  private readonly rings: Rings;
  private readonly random: Random;
  private readonly rebuild: RuinRecreate;
  private readonly focus: readonly number[];
  private readonly far: FarMoves;
  private readonly best: Snapshot;
  /** By how much the workloads of that state are over their limits, which is at most 0. */
  private readonly bestExcess = new Float64Array(1);
  /** The linked nodes. Steps go through them in order, which keeps the work in the cache. */
  private readonly seeds: Int32Array;
  private seedCount = 0;
  private cursor = 0;
  private readonly unrest: Uint8Array | undefined;
  /** Where it is calm, and elsewhere. */
  private readonly temperatures = new Float64Array(2);

  /**
   * Moves start from the teams of `focus`, by index. Other teams change only where those moves reach them.
   * With `unrest`, the points that have a 0 there are calm.
   */
  constructor(rings: Rings, focus: readonly number[], random: Random, unrest?: Uint8Array) {
    this.focus = focus;
    this.unrest = unrest;
    this.rings = rings;
    this.random = random;
    this.rebuild = new RuinRecreate(this.rings, random);
    this.best = new Snapshot(this.rings);
    this.seeds = new Int32Array(this.rings.next.length);
    this.far = new FarMoves(this.rings, this.rebuild, random, this.seeds);
  }

  async run(schedule: Schedule, clock: Clock): Promise<Annealed> {
    const { rings, best } = this;
    const started = performance.now();
    this.recount();
    const weight = rings.weight[0] || 1;
    const stopWeight = weight / rings.count.reduce((sum, count) => sum + count, 0);
    const workload = rings.capacity.reduce(
      (sum, capacity, team) => sum + Math.max(0.1 * capacity, capacity + rings.ledger.excess[team]),
      0,
    );
    const prices = new Prices(rings, weight / workload);
    this.keepIfBest();

    const { heat, cold = COLD } = schedule;
    const settled = prices.prices.slice();
    let steps = 0;
    for (let progress = 0; progress < 1 && best.weight < schedule.target && !clock.expired; ) {
      const scale = stopWeight * Math.sqrt(prices.level());
      const now = heat * (cold / heat) ** progress;
      this.temperatures[0] = scale * Math.min(now, CALM_HEAT);
      this.temperatures[1] = scale * now;
      const batch = Math.max(
        4,
        rings.teams.length,
        Math.min(LONGEST_BATCH, Math.ceil(schedule.steps / EPOCHS)),
      );
      for (let i = 0; i < batch; i++) this.step();
      steps += batch;
      const before = progress;
      progress = Math.max(steps / schedule.steps, (performance.now() - started) / (1000 * schedule.seconds));
      const closing = Math.max(0, (progress - CLOSING) / (1 - CLOSING));
      prices.adjust(
        1 + Math.min(0.1, Math.max(0.002, 10 * (progress - before))),
        STRICTEST ** (closing * closing),
      );
      if (closing === 0) settled.set(prices.prices);
      await clock.breathe();
    }
    return { best: best.weight < 0 ? undefined : best, prices: settled, steps };
  }

  /** One step: a run of small moves, and one ruin and recreate. */
  private step(): void {
    const { rings, random } = this;
    for (let i = 0; i < SITES; i++) {
      const point = this.nextSeed();
      if (point !== NONE) this.nudge(point);
    }
    const point = this.nextSeed();
    const bits = random.bits();
    const allowance = this.temperatureAt(point) * QUANTILES[bits % DRAWS];
    const kind = (bits >> 10) & 15;
    let moved: boolean;
    if (kind === 0 && rings.next.length === rings.size) {
      moved = this.rebuild.reseed(random.pick(this.focus), random.below(rings.size), allowance);
    } else if (kind === 15) moved = this.far.uncross(allowance) || this.far.reachOut(allowance);
    else if (point === NONE) return;
    else if (kind <= (rings.limited ? 3 : 0))
      moved = moveAnchor(rings, this.rebuild, point, random, allowance);
    else moved = this.rebuild.around(point, allowance);
    if (moved) this.keepIfBest();
  }

  /** Tries a few small moves that join a linked point to one of its neighbours, or drop it. */
  private nudge(point: number): void {
    const { rings, random } = this;
    const temperature = this.temperatureAt(point);
    const { team, previous, next, out, ledger } = rings;
    const { nearness } = rings.model;
    const { count, points } = rings.model.problem.neighbours;
    for (let i = 0; i < NUDGES && count > 0; i++) {
      const bits = random.bits();
      const allowance = temperature * QUANTILES[bits % DRAWS];
      // The product of two uniform draws favours the nearer neighbours.
      const at = point * count + (((((bits >> 10) & 31) + 1) * ((bits >> 15) & 31) * count) >> 10);
      const other = points[at];
      const kind = (bits >> 20) & 31;
      const before = kind & 1 ? point : previous[point];
      let moved: boolean;
      if (team[other] === NONE)
        moved = rings.isPlaceable[other] === 1 && addPoint(rings, other, before, allowance);
      // The new leg replaces the one that leaves `before`. If it is much longer, the move is seen from elsewhere.
      else if ((nearness[at] - out[before]) * ledger.low[team[point]] > allowance) continue;
      else if (other === previous[point] || other === next[point]) continue;
      else if (kind < OR_OPT_SHAPES) moved = orOpt(rings, point, other, kind, allowance);
      else moved = twoOpt(rings, before, kind & 1 ? other : previous[other], allowance);
      if (moved) this.keepIfBest();
    }
    const bits = random.bits();
    if (
      rings.model.metric.symmetric &&
      threeOpt(rings, point, (bits & DRAWS) === 0, SEARCHING * temperature * QUANTILES[bits % DRAWS])
    )
      this.keepIfBest();
    if (dropPoint(rings, point, temperature * QUANTILES[random.bits() % DRAWS])) this.keepIfBest();
  }

  private temperatureAt(point: number): number {
    return this.temperatures[this.unrest && point !== NONE ? this.unrest[point] : 1];
  }

  /** The next node in turn if it is still a linked point, and otherwise NONE. */
  private nextSeed(): number {
    const { rings } = this;
    if (this.cursor >= this.seedCount) {
      if (rings.model.problem.breaks > 1 && this.random.chance(0.2)) flipPath(rings, this.random);
      this.recount();
    }
    const node = this.seeds[this.cursor++];
    return node < rings.size && rings.team[node] !== NONE ? node : NONE;
  }

  private recount(): void {
    this.seedCount = this.rings.recount(this.seeds, this.focus);
    this.cursor = 0;
    this.far.survey(this.seedCount);
    const { seeds, unrest, random } = this;
    if (!unrest) return;
    // The nodes that are passed over stay in the list, behind the others.
    let chosen = 1;
    for (let i = 1; i < this.seedCount; i++) {
      const node = seeds[i];
      if (node < unrest.length && unrest[node] === 0 && !random.chance(CALM_SHARE)) continue;
      seeds[i] = seeds[chosen];
      seeds[chosen++] = node;
    }
    this.seedCount = chosen;
  }

  private keepIfBest(): void {
    const { rings, best, focus, bestExcess } = this;
    if (rings.ledger.overdrawn > 0 || rings.weight[0] < best.weight) return;
    // Where many states weigh the same, the shortest is the nearest to one more point.
    let excess = 0;
    for (let i = 0; focus.length <= MOST_SUMMED && i < focus.length; i++)
      excess += rings.ledger.excess[focus[i]];
    if (rings.weight[0] === best.weight && excess > bestExcess[0]) return;
    bestExcess[0] = excess;
    best.take();
  }
}

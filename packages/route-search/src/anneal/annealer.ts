import type { Clock } from '@sweepcover/graph-metric/internal';
import type { Model } from '../model.js';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';
import { flipPath, moveAnchor } from './anchor-moves.js';
import { FarMoves } from './far-moves.js';
import { OR_OPT_SHAPES, orOpt } from './or-opt.js';
import { addPoint, dropPoint } from './point-moves.js';
import { Prices } from './prices.js';
import { NONE, Rings } from './rings.js';
import { RuinRecreate } from './ruin-recreate.js';
import { Snapshot, teamsOf } from './snapshot.js';
import { twoOpt } from './two-opt.js';

/** How long and how hot to anneal. It ends when the steps or the seconds run out. */
export interface Schedule {
  readonly steps: number;
  readonly seconds: number;
  /** The first temperature, as a share of the weight of a typical stop. */
  readonly heat: number;
  /** It also ends on covering this much weight. */
  readonly target: number;
}

export interface Annealed {
  /** The heaviest state that kept every limit, if any did. */
  readonly best: Team[] | undefined;
  readonly last: Team[];
  readonly steps: number;
}

const DRAWS = 1024;
/** The last temperature, as a share of the weight of a typical stop. */
const COLD = 0.02;
/** Prices and the temperature change this many times in a run, or more often to keep a batch short. */
const EPOCHS = 400;
const LONGEST_BATCH = 128;
/** From this progress on, going over a limit gets dearer, up to `STRICTEST` times, so that the run ends feasible. */
const CLOSING = 0.85;
const STRICTEST = 30;
/** A step tries `NUDGES` small moves at each of `SITES` points. */
const SITES = 6;
const NUDGES = 8;

/** Simulated annealing on covered weight less the price of length. */
export class Annealer {
  private readonly rings: Rings;
  private readonly random: Random;
  private readonly rebuild: RuinRecreate;
  private readonly focus: readonly number[];
  private readonly far: FarMoves;
  private readonly best: Snapshot;
  /** The linked nodes. Steps go through them in order, which keeps the work in the cache. */
  private readonly seeds: Int32Array;
  private seedCount = 0;
  private cursor = 0;
  /** Quantiles of the exponential distribution. Times the temperature, one is what a move may lose. */
  private readonly draws = new Float64Array(DRAWS).map((_, i) => -Math.log((i + 0.5) / DRAWS));

  /** Moves start from the teams of `focus`, by index. Other teams change only where those moves reach them. */
  constructor(model: Model, teams: readonly Team[], focus: readonly number[], random: Random) {
    this.focus = focus;
    this.rings = new Rings(model, teams);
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

    let steps = 0;
    for (let progress = 0; progress < 1 && best.weight < schedule.target && !clock.expired; ) {
      const temperature =
        stopWeight * schedule.heat * (COLD / schedule.heat) ** progress * Math.sqrt(prices.level());
      const batch = Math.max(
        4,
        rings.teams.length,
        Math.min(LONGEST_BATCH, Math.ceil(schedule.steps / EPOCHS)),
      );
      for (let i = 0; i < batch; i++) this.step(temperature);
      steps += batch;
      const before = progress;
      progress = Math.max(steps / schedule.steps, (performance.now() - started) / (1000 * schedule.seconds));
      const closing = Math.max(0, (progress - CLOSING) / (1 - CLOSING));
      prices.adjust(
        1 + Math.min(0.1, Math.max(0.002, 10 * (progress - before))),
        STRICTEST ** (closing * closing),
      );
      await clock.breathe();
    }
    return { best: best.weight < 0 ? undefined : best.teams(), last: teamsOf(rings), steps };
  }

  /** One step: a run of small moves, and one ruin and recreate. */
  private step(temperature: number): void {
    const { rings, random, draws } = this;
    for (let i = 0; i < SITES; i++) {
      const point = this.nextSeed();
      if (point !== NONE) this.nudge(point, temperature);
    }
    const point = this.nextSeed();
    const bits = random.bits();
    const allowance = temperature * draws[bits % DRAWS];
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
  private nudge(point: number, temperature: number): void {
    const { rings, random, draws } = this;
    const { team, previous, next, out, ledger } = rings;
    const { nearness } = rings.model;
    const { count, points } = rings.model.problem.neighbours;
    for (let i = 0; i < NUDGES && count > 0; i++) {
      const bits = random.bits();
      const allowance = temperature * draws[bits % DRAWS];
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
    if (dropPoint(rings, point, temperature * draws[random.bits() % DRAWS])) this.keepIfBest();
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
  }

  private keepIfBest(): void {
    if (this.rings.ledger.overdrawn === 0 && this.rings.weight[0] >= this.best.weight) this.best.take();
  }
}

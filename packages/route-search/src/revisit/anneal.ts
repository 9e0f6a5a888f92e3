import type { Clock } from '@sweepcover/graph-metric/internal';
import { TOLERANCE } from '../model.js';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';
import type { Tariff } from './fitting.js';
import type { Ground } from './ground.js';
import { Patrol } from './patrol.js';
import { Rebuilder } from './rebuild.js';
import { Shifts } from './shifts.js';
import { trim } from './trim.js';

/**
 * - `load`: cover the needed points, with the highest load as low as can be.
 * - `weight`: keep every period, and cover the needed points and the most weight.
 * - `length`: keep every period, and cover the needed points with the least travel.
 */
export interface Goal {
  readonly kind: 'load' | 'weight' | 'length';
  /** 1 for each point that must be covered. */
  readonly needed: Uint8Array;
  /** The points that are worth a try, the needed ones among them. */
  readonly points: readonly number[];
  /** A score that is good enough to stop at. */
  readonly enough: number;
}

/** Laps that can be travelled. Unless the goal is `load`, they keep every period. */
export interface Laps {
  /** Some may have no stop. */
  readonly teams: readonly Team[];
  readonly missing: number;
  /** Lower is better: the highest load, minus the weight, or the length. */
  readonly score: number;
}

export interface Stint {
  /** It ends on either limit. */
  readonly work: number;
  readonly seconds: number;
  /** Where in the cooling it begins, from 0 to 1. */
  readonly from: number;
}

/** The rounding of sums that a load of 1 forgives. */
export const FULL_LOAD = 1 + 2 * TOLERANCE;
/** Temperatures, as shares of the cost of a point. */
const FIRST_HEAT = 0.4;
const LAST_HEAT = 0.025;
/** Choosing among points takes so much more heat. */
const CHOOSING_HEAT = 1.5;
/** The price of load above the aim: while the load is lowered, and while the periods are to be kept. */
const FIRST_PENALTY = 0.35;
const LAST_PENALTY = 4;
const FIRST_STRICT_PENALTY = 1;
const LAST_STRICT_PENALTY = 30;
/** The weight that a fleet covers is worth this many times the fleet. */
const PRIZE = 3;
/** Over a whole anneal, a lap 1% above the level has its price raised by about this many percent. */
const REPRICING = 30;
const DEAREST = 5;
/** While points are chosen, time to spare is worth little: see `Tariff`. */
const CHOOSING_POWER = 4;
/** A start with no load above this is also tried as it is, less a few points. */
const NEARLY_FITS = 1.1;
/** The shares of the steps that turn stretches and that reverse one. The rest rebuild. */
const TURNS = 0.15;
const REVERSALS = 0.15;
const WORK_PER_GLANCE = 50_000;
const WORK_PER_REPORT = 2e7;

export function isBetter(a: Laps, b: Laps | undefined): boolean {
  return !b || (a.missing - b.missing || a.score - b.score) < 0;
}

/** Simulated annealing of laps that revisit. A wait may run over on the way, at a price that rises as it cools. */
export class LapAnnealer {
  best: Laps | undefined;
  steps = 0;
  private readonly ground: Ground;
  private readonly goal: Goal;
  private readonly random: Random;
  private readonly tariff: Tariff;
  private readonly patrol: Patrol;
  private readonly prizes: Float64Array;
  private readonly rebuilder: Rebuilder;
  private readonly shifts: Shifts;
  /** What a unit of weight is worth, in sensors. */
  private prize = 0;
  private heat = 0;
  /** How far the cooling had come when the laps' prices were last set. */
  private priced: number | undefined;

  constructor(ground: Ground, teams: readonly Team[], goal: Goal, random: Random) {
    this.ground = ground;
    this.goal = goal;
    this.random = random;
    this.tariff = { aim: 1, penalty: 1, power: goal.kind === 'weight' ? CHOOSING_POWER : 1 };
    this.patrol = new Patrol(ground, teams, goal.needed, this.tariff);
    this.prizes = new Float64Array(ground.size);
    this.rebuilder = new Rebuilder(ground, this.patrol, this.tariff, this.prizes, random);
    this.shifts = new Shifts(ground, this.patrol, random);
    this.record();
  }

  get work(): number {
    return this.patrol.work;
  }

  private get satisfied(): boolean {
    return this.best?.missing === 0 && this.best.score <= this.goal.enough;
  }

  async run({ work, seconds, from }: Stint, clock: Clock, report: () => void): Promise<void> {
    const { patrol, goal } = this;
    const started = performance.now();
    const workBefore = patrol.work;
    let reported = workBefore;
    if (goal.kind === 'weight' && !this.best && patrol.worst < NEARLY_FITS)
      this.recordTrimmed(new Patrol(this.ground, patrol.teams(), goal.needed, this.tariff), clock);
    for (let retuned = -Infinity, cost = 0; goal.points.length > 0 && !this.satisfied && !clock.expired; ) {
      const byTime = seconds < Infinity ? (performance.now() - started) / 1000 / seconds : 0;
      const done = Math.max((patrol.work - workBefore) / work, byTime);
      if (!(done < 1)) break;
      if (patrol.work - retuned > 20 * cost) {
        retuned = patrol.work;
        this.retune(from + (1 - from) * done);
        cost = patrol.work - retuned;
      }
      const until = patrol.work + Math.min(WORK_PER_GLANCE, 20 * cost);
      while (patrol.work < until) this.step();
      if (patrol.work - reported > WORK_PER_REPORT) {
        reported = patrol.work;
        report();
      }
      await clock.breathe();
    }
    if (goal.kind === 'weight' && !this.satisfied) this.recordTrimmed(patrol, clock);
  }

  private recordTrimmed(patrol: Patrol, clock: Clock): void {
    trim(this.ground, patrol, this.goal.needed, FULL_LOAD, clock);
    this.record(patrol);
  }

  private retune(progress: number): void {
    const { patrol, tariff, goal, ground } = this;
    const between = (first: number, last: number): number => first * (last / first) ** progress;
    let sensors = 0;
    let used = 0;
    let squares = 0;
    for (const lap of patrol.laps) {
      sensors += lap.sensors;
      used += lap.sensors * lap.load;
      squares += lap.sensors * lap.load ** 2;
    }
    const level = used > 0 ? squares / used : 1;
    tariff.aim = goal.kind === 'load' ? Math.max(level, goal.enough) : FULL_LOAD;
    if (goal.kind === 'load') this.reprice(level, progress);
    tariff.penalty =
      goal.kind === 'load'
        ? between(FIRST_PENALTY, LAST_PENALTY)
        : between(FIRST_STRICT_PENALTY, LAST_STRICT_PENALTY);
    this.heat = between(FIRST_HEAT, LAST_HEAT);
    if (goal.kind === 'weight') {
      const heaviest = goal.points.reduce((most, point) => Math.max(most, ground.weights[point]), 0);
      this.prize = (PRIZE * sensors) / (Math.max(patrol.weight, heaviest) || 1);
      this.heat *= CHOOSING_HEAT;
    }
    for (const point of goal.points)
      this.prizes[point] = goal.needed[point] ? Infinity : this.prize * ground.weights[point];
    patrol.work += goal.points.length;
    patrol.measureAll();
  }

  /** Raises the price of the laps whose load is above the level, and lowers that of the rest. */
  private reprice(level: number, progress: number): void {
    const { laps, prices } = this.patrol;
    const rate = Math.min(1, REPRICING * (progress - (this.priced ?? progress)));
    this.priced = progress;
    let sum = 0;
    for (let index = 0; index < laps.length; index++) {
      const change = Math.exp(rate * Math.min(0.5, laps[index].load / level - 1));
      prices[index] = Math.min(DEAREST, Math.max(1 / DEAREST, prices[index] * change));
      sum += prices[index];
    }
    for (let index = 0; index < laps.length; index++) prices[index] *= laps.length / sum;
  }

  private step(): void {
    const { patrol, random, shifts } = this;
    const { weight, missing } = patrol;
    const seed = random.pick(this.goal.points);
    const kind = patrol.owners[seed] < 0 ? 1 : random.next();
    if (kind < TURNS) shifts.turn(seed);
    else if (kind < TURNS + REVERSALS) shifts.reverse(seed);
    else {
      const recalling = kind < 0.5 && this.ground.bases.length > 0;
      if (recalling) shifts.recall(seed);
      if (!recalling || random.chance(0.6)) this.rebuilder.rebuild(seed);
    }
    this.steps++;
    patrol.work += 100;
    if (patrol.drafted.length === 0) return;
    const rise = patrol.settle() - this.prize * (patrol.weight - weight);
    const travels = patrol.drafted.every((index) => patrol.laps[index].overrun === 0);
    const better =
      patrol.missing === missing
        ? rise < -this.heat * patrol.costOfPoint(this.tariff.aim) * Math.log(random.next())
        : patrol.missing < missing && travels;
    if (!better) {
      patrol.undo();
      return;
    }
    patrol.keep();
    this.record();
  }

  private record(patrol = this.patrol): void {
    const { best } = this;
    const { kind } = this.goal;
    const { worst, missing } = patrol;
    patrol.work += patrol.laps.length;
    if (worst === Infinity || (kind !== 'load' && worst > FULL_LOAD)) return;
    const score = kind === 'load' ? worst : kind === 'weight' ? -patrol.weight : this.length();
    if (!best || missing < best.missing || (missing === best.missing && score < best.score))
      this.best = { teams: patrol.teams(), missing, score };
  }

  private length(): number {
    let length = 0;
    for (const lap of this.patrol.laps) length += lap.length;
    return length;
  }
}

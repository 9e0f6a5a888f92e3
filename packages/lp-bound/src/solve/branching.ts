import { type Fixings, FREE, legKey, type Program } from '../program.js';
import type { Budget } from './budget.js';
import type { Aim, Relaxed, Relaxer } from './relaxer.js';
import type { Support } from './support.js';

/** What a question makes of the program's bounds. Its own bounds are upper bounds too. */
export interface Question {
  /** The bound that follows from the program's, in a branch where each z is fixed like this. */
  sharpen(bound: number, points?: Int8Array): number;
  /** The program's value at a bound of the question's. */
  valueOf(bound: number): number;
  /** A bound that needs no lowering, as an answer has reached it. */
  reached(): number;
  /** False if only the program's own bound is wanted. */
  readonly splits?: boolean;
  offer?(walks: number[][]): void;
  onBound?(bound: number): void;
}

interface Branch extends Fixings {
  readonly bound: number;
}

const WHOLE = 1e-6;
/** Rows stop being added to a branch when they close less than this share of its gap. */
const STALL = 0.01;
/** A gap counts as at most this share of the bound. */
const WIDEST = 0.03;

/** Proves a bound by branching, and disposes of the relaxer. `apart` bounds the solutions that its program leaves out. */
export function branchAndBound(
  relaxer: Relaxer,
  question: Question,
  budget: Budget,
  apart = -Infinity,
): Promise<number> {
  return new Branching(relaxer, question, apart).run(budget).finally(() => relaxer.dispose());
}

/** Splits the branch with the highest bound, over and over. The bound of the whole is the highest of any part. */
class Branching {
  private readonly program: Program;
  private readonly relaxer: Relaxer;
  private readonly question: Question;
  /** By rising bound. Of equals the newest goes first, which is near the last solution and soon a whole one. */
  private readonly open: Branch[];
  /** The highest bound of the parts that need no more work, or can take none. */
  private closed: number;

  constructor(relaxer: Relaxer, question: Question, apart: number) {
    const { program } = relaxer;
    this.program = program;
    this.relaxer = relaxer;
    this.question = question;
    this.closed = apart;
    this.open = [
      {
        points: program.fixed,
        legs: new Map(),
        bound: question.sharpen(Infinity, program.fixed),
      },
    ];
  }

  async run(budget: Budget): Promise<number> {
    const { open, question } = this;
    while (open.length > 0 && (await budget.lasts())) {
      const branch = open.pop() as Branch;
      if (this.suffices(branch.bound)) {
        this.close(branch.bound);
        continue;
      }
      const boundAt = (bound: number): number =>
        Math.min(branch.bound, question.sharpen(bound, branch.points));
      const aim: Aim = {
        suffices: (bound) => this.suffices(boundAt(bound)),
        stalls: (gain, value) =>
          gain < STALL * Math.min(value - question.valueOf(this.enough), WIDEST * Math.abs(value)),
        onBound: (bound) => question.onBound?.(Math.max(this.bound, boundAt(bound))),
      };
      const { bound, last } = await this.relaxer.relax(branch, aim, budget);
      const relaxed = { ...branch, bound: boundAt(bound) };
      if (last && question.splits !== false) for (const part of this.split(relaxed, last)) this.push(part);
      else this.close(relaxed.bound);
      question.onBound?.(this.bound);
    }
    return this.bound;
  }

  private get bound(): number {
    return Math.max(this.closed, this.open.at(-1)?.bound ?? -Infinity);
  }

  private get enough(): number {
    return Math.max(this.closed, this.question.reached());
  }

  private suffices(bound: number): boolean {
    const { enough } = this;
    return bound <= Math.max(enough, enough * (1 + 1e-12));
  }

  private close(bound: number): void {
    this.closed = Math.max(this.closed, bound);
  }

  private push(branch: Branch): void {
    this.open.splice(this.open.findLastIndex(({ bound }) => bound <= branch.bound) + 1, 0, branch);
  }

  /** Parts that hold every solution of a branch, but for those that it closes. */
  private split(whole: Branch, last: NonNullable<Relaxed['last']>): Branch[] {
    const { program, question } = this;
    const { support } = last;
    const point = undecidedPoint(program, support);
    const leg = program.whole ? undecidedLeg(program, support) : undefined;
    if (point === undefined && leg === undefined && program.walks) question.offer?.(program.walks(support));
    const branch = this.narrow(whole, last);
    const withPoint = (chosen: number): Branch[] =>
      [0, 1].map((value) => {
        const points = branch.points.with(chosen, value);
        return { ...branch, points, bound: Math.min(branch.bound, question.sharpen(Infinity, points)) };
      });
    if (!this.suffices(branch.bound)) {
      if (point !== undefined && branch.points[point] === FREE) return withPoint(point);
      if (leg !== undefined && !branch.legs.has(leg))
        return [0, 1].map((value) => ({ ...branch, legs: new Map(branch.legs).set(leg, value) }));
      // With only the margin for rounding left, leaving out the uncovered points makes the bound exact.
      const spare = branch.points.findIndex((value, at) => value === FREE && support.covered[at] < WHOLE);
      if (spare >= 0 && branch.bound - this.enough < WHOLE * Math.abs(branch.bound)) return withPoint(spare);
    }
    this.close(branch.bound);
    return [];
  }

  /** Fixes each z whose other value the certificate already bounds well enough. */
  private narrow(branch: Branch, { boundIf }: NonNullable<Relaxed['last']>): Branch {
    const { question } = this;
    const points = branch.points.map((value, point) => {
      for (let other = 0; value === FREE && other < 2; other++) {
        const bound = question.sharpen(boundIf(point, other));
        if (!this.suffices(bound)) continue;
        this.close(bound);
        return 1 - other;
      }
      return value;
    });
    return { ...branch, points, bound: Math.min(branch.bound, question.sharpen(Infinity, points)) };
  }
}

/** Points that share a value tend to rise and fall together, so it picks from the group with the most at stake. */
function undecidedPoint({ weights }: Program, { covered, legs, rates }: Support): number | undefined {
  const doubt = (point: number): number => Math.min(covered[point], 1 - covered[point]);
  const stakes = weights.map((weight, point) => weight * doubt(point));
  let spread = stakes;
  for (let round = 0; round < 8; round++) {
    const next = stakes.slice();
    legs.forEach(({ from, to }, i) => {
      const share = 0.45 * Math.min(1, rates[i] / Math.max(covered[from], covered[to], WHOLE));
      next[from] += share * spread[to];
      next[to] += share * spread[from];
    });
    spread = next;
  }
  let best: number | undefined;
  const score = (point: number): number => doubt(point) * (spread[point] + WHOLE);
  for (let point = 0; point < covered.length; point++)
    if (doubt(point) > WHOLE && (best === undefined || score(point) > score(best))) best = point;
  return best;
}

/** The key of the leg with the most time in doubt. */
function undecidedLeg(program: Program, { legs, rates }: Support): number | undefined {
  let best: number | undefined;
  let most = -1;
  legs.forEach(({ layer, from, to }, i) => {
    const doubt = Math.min(rates[i], 1 - rates[i]);
    const key = legKey(program, layer, from, to);
    if (doubt > WHOLE && doubt * program.layers[0].times[key] > most)
      [best, most] = [key, doubt * program.layers[0].times[key]];
  });
  return best;
}

import type { Highs } from 'highs';
import { type Certificate, Certifier, constantIf } from '../certificate.js';
import type { Fixings, Leg, Program, Row } from '../program.js';
import type { Budget } from './budget.js';
import { type Goal, Model } from './model.js';
import type { Support } from './support.js';

/** How many of its shortest legs each point starts with. */
const NEIGHBOURS = 5;
/** All pairs are priced after this many rounds of rows at the latest. */
const ROUNDS_UNPRICED = 4;

export interface Relaxed {
  /** Proven for the goal. −Infinity if nothing is feasible. */
  readonly bound: number;
  /** The last solution, unless the work was cut short or the bound suffices. */
  readonly last?: {
    readonly support: Support;
    /** What its duals prove if one more z is fixed. */
    boundIf(point: number, value: number): number;
  };
}

/** The legs and rows that one program came to need, as a head start for a like one. */
export interface Head {
  readonly legs: readonly Leg[];
  readonly rows: readonly Row[];
}

export interface Aim {
  /** Whether a bound is low enough to end on. */
  suffices(bound: number): boolean;
  /** Rounds end when the last few together have gained less than this share of what is still needed. */
  stalls(gain: number, value: number): boolean;
  onBound?(bound: number): void;
}

/** Solves a program by adding the rows that are broken and the legs that would gain, and certifies as it goes. */
export class Relaxer {
  readonly program: Program;
  private readonly highs: Highs;
  private readonly goal: Goal;
  private readonly model: Model;
  private readonly certifier: Certifier;
  private readonly noWeights: Float64Array;

  constructor(highs: Highs, program: Program, goal: Goal, head?: Head) {
    this.program = program;
    this.highs = highs;
    this.goal = goal;
    this.certifier = new Certifier(program);
    this.noWeights = new Float64Array(program.size);
    this.model = new Model(highs, program, goal);
    this.model.addLegs(shortestLegs(program));
    if (!head) return;
    const { size, layers } = program;
    this.model.addLegs(
      head.legs.filter(({ layer, from, to }) => layers[layer].times[from * size + to] < Infinity),
    );
    this.model.addRows(head.rows.flatMap((row) => program.again?.(row) ?? []));
  }

  get head(): Head {
    return { legs: this.model.legs, rows: this.model.rows.slice(this.program.rows.length) };
  }

  dispose(): void {
    this.model.dispose();
  }

  /** If HiGHS fails, that costs only the further work on this branch. */
  async relax(fixings: Fixings, aim: Aim, budget: Budget): Promise<Relaxed> {
    try {
      return await this.rounds(fixings, aim, budget);
    } catch (error) {
      if (error instanceof this.highs.errors.HighsError) return { bound: Infinity };
      throw error;
    }
  }

  private async rounds(fixings: Fixings, aim: Aim, budget: Budget): Promise<Relaxed> {
    const { model, program, goal } = this;
    const certify = (multipliers: Float64Array, weights: Float64Array): Certificate => {
      const certificate = this.certifier.certify(model.rows, multipliers, weights, fixings, model.has);
      budget.spend(2 * certificate.work);
      return certificate;
    };
    model.fix(fixings);
    const values: number[] = [];
    let bound = Infinity;
    for (let unpriced = 0; ; unpriced++) {
      const outcome = await model.solve(budget);
      if (outcome.kind === 'stopped') return { bound };
      if (outcome.kind === 'infeasible') {
        const certificate = certify(outcome.ray, this.noWeights);
        if (goal === 'scale') bound = Math.min(bound, this.boundOf(certificate));
        else if (this.boundOf(certificate) < 0) bound = -Infinity;
        if (aim.suffices(bound) || certificate.wanted.length === 0) return { bound };
        model.addLegs(certificate.wanted);
        continue;
      }
      const { value, duals, support } = outcome;
      const due = unpriced >= ROUNDS_UNPRICED || aim.suffices(value);
      let rows = due ? undefined : this.broken(support, budget);
      if (!rows?.length) {
        const certificate = certify(duals, goal === 'weight' ? program.weights : this.noWeights);
        const own = this.boundOf(certificate);
        if (own < bound) aim.onBound?.(own);
        bound = Math.min(bound, own);
        if (aim.suffices(bound)) return { bound };
        if (certificate.wanted.length > 0) {
          model.addLegs(certificate.wanted);
          unpriced = ROUNDS_UNPRICED;
          continue;
        }
        rows ??= this.broken(support, budget);
        const stalled = values.length > 0 && aim.stalls(values[values.length - 1] - value, value);
        if (rows.length === 0 || (stalled && !isWhole(program, support))) {
          const boundIf = (point: number, value: number): number =>
            this.boundOf({ ...certificate, constant: constantIf(certificate, point, value) });
          return { bound, last: { support, boundIf } };
        }
        values.push(value);
        unpriced = 0;
      }
      model.tidy();
      model.addRows(rows);
    }
  }

  private broken(support: Support, budget: Budget): Row[] {
    const rows = this.program.broken(support);
    budget.spend(3 * support.work);
    return rows;
  }

  /** With no weights, 0 ≤ constant + perScale·κ bounds −κ. Sums that came to no number prove nothing. */
  private boundOf({ constant, perScale }: Certificate): number {
    if (Number.isNaN(constant + perScale)) return Infinity;
    if (this.goal === 'weight') return constant + perScale;
    return constant < 0 ? constant / Math.max(0, perScale) : 0;
  }
}

/** Whether there is nothing to branch on. */
function isWhole(program: Program, { covered, rates }: Support): boolean {
  const whole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
  return covered.every(whole) && (!program.whole || rates.every(whole));
}

function shortestLegs({ size, layers, directed }: Program): Leg[] {
  return layers.flatMap(({ times }, layer) => {
    const legs: Leg[] = [];
    for (let from = 0; from < size; from++) {
      const row = times.subarray(from * size, (from + 1) * size);
      const nearest: number[] = [];
      for (let to = 0; to < size; to++) {
        if (to === from || row[to] >= (row[nearest[NEIGHBOURS - 1]] ?? Infinity)) continue;
        nearest.push(to);
        nearest.sort((a, b) => row[a] - row[b]).splice(NEIGHBOURS);
      }
      for (const to of nearest)
        legs.push(directed || from < to ? { layer, from, to } : { layer, from: to, to: from });
    }
    return legs;
  });
}

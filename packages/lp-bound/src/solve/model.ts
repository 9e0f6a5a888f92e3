import type { Highs, Model as HighsModel } from 'highs';
import {
  coefficient,
  counts,
  type Fixings,
  FREE,
  type Leg,
  legKey,
  type Program,
  type Row,
} from '../program.js';
import type { Budget } from './budget.js';
import { Support } from './support.js';

/** What is maximised: the weight at the scale 1, or else the negative of the scale. */
export type Goal = 'weight' | 'scale';

export type Outcome =
  | {
      readonly kind: 'solved';
      readonly value: number;
      readonly duals: Float64Array;
      readonly support: Support;
    }
  | { readonly kind: 'infeasible'; readonly ray: Float64Array }
  | { readonly kind: 'stopped' };

const ZERO = 1e-7;
/** A row leaves the model when it has been slack in this many solutions in a row. */
const IDLE_SOLUTIONS = 4;
/** One call of the solver does about this much work, as nothing can interrupt it. */
const SLICE = 1.5e8;

/** What a call costs however small the model is. */
const CALL = 1e6;

/** Rows or columns in the compressed form that HiGHS takes. */
class Vectors {
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];

  put(index: number, value: number): void {
    if (Math.abs(value) <= 1e-9) return;
    this.indices.push(index);
    this.values.push(value);
  }

  close(): void {
    this.starts.push(this.indices.length);
  }
}

/** The part of a program that HiGHS holds. Its columns are z, m, κ and then the legs so far. */
export class Model {
  rows: Row[] = [];
  readonly legs: Leg[] = [];
  private readonly program: Program;
  private readonly highs: Highs;
  private readonly lp: HighsModel;
  private readonly firstLeg: number;
  private readonly columnOf = new Map<number, number>();
  private readonly legsAt: number[][];
  private readonly lasting: number;
  private idle: number[] = [];
  private fixings: Fixings;

  constructor(highs: Highs, program: Program, goal: Goal) {
    const { size, layers, weights, whole, rows } = program;
    this.program = program;
    this.highs = highs;
    this.firstLeg = size * (1 + layers.length) + 1;
    this.legsAt = Array.from({ length: size }, () => []);
    this.lasting = rows.length;
    this.fixings = { points: new Int8Array(size).fill(FREE), legs: new Map() };
    this.lp = highs.createModel();
    this.lp.options.set({
      output_flag: false,
      presolve: 'off',
      simplex_dual_edge_weight_strategy: 1,
      simplex_scale_strategy: 0,
      dual_feasibility_tolerance: 1e-8,
    });
    const upper = new Float64Array(this.firstLeg).fill(whole ? 1 : highs.infinity).fill(1, 0, size);
    const scale = this.firstLeg - 1;
    this.lp.addVars(new Float64Array(this.firstLeg), upper);
    this.lp.changeColBounds(scale, goal === 'weight' ? 1 : 0, goal === 'weight' ? 1 : highs.infinity);
    if (goal === 'scale') this.lp.changeColCost(scale, 1);
    else
      this.lp.changeColsCost(
        { kind: 'range', from: 0, to: size - 1 },
        weights.map((weight) => -weight),
      );
    this.addRows(rows);
  }

  dispose(): void {
    this.lp.dispose();
  }

  readonly has = (key: number): boolean => this.columnOf.has(key);

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const { program, legs, firstLeg } = this;
    const { size, layers } = program;
    const vectors = new Vectors();
    for (const row of rows) {
      const { terms, members, inside } = row;
      const putLeg = (leg: number): void =>
        vectors.put(firstLeg + leg, coefficient(program, row, legs[leg].layer, legs[leg].from, legs[leg].to));
      terms.points.forEach((point, i) => {
        vectors.put(point, terms.factors[i]);
      });
      for (let layer = 0; layer < layers.length; layer++) {
        if (counts(terms, layer))
          for (const point of members) vectors.put(size * (1 + layer) + point, terms.presence);
      }
      vectors.put(firstLeg - 1, terms.scale);
      if (terms.everyLeg !== 0) for (const leg of legs.keys()) putLeg(leg);
      else {
        for (const point of members)
          for (const leg of this.legsAt[point])
            if (inside[legs[leg].from] !== inside[legs[leg].to]) putLeg(leg);
      }
      vectors.close();
      this.rows.push(row);
      this.idle.push(0);
    }
    this.lp.addRows({
      lower: Float64Array.from(rows, ({ terms }) => terms.least),
      upper: Float64Array.from(rows, ({ terms }) => (terms.exact ? terms.least : this.highs.infinity)),
      matrix: matrixOf(vectors, 'csr', rows.length, firstLeg + legs.length),
    });
  }

  addLegs(legs: readonly Leg[]): void {
    const { program, rows } = this;
    const vectors = new Vectors();
    for (const leg of legs) {
      const { layer, from, to } = leg;
      const key = legKey(program, layer, from, to);
      if (this.has(key)) continue;
      this.columnOf.set(key, this.firstLeg + this.legs.length);
      for (const end of [from, to]) this.legsAt[end].push(this.legs.length);
      this.legs.push(leg);
      for (let i = 0; i < rows.length; i++) vectors.put(i, coefficient(program, rows[i], layer, from, to));
      vectors.close();
    }
    const count = vectors.starts.length - 1;
    if (count === 0) return;
    this.lp.addCols({
      cost: new Float64Array(count),
      lower: new Float64Array(count),
      upper: new Float64Array(count).fill(program.whole ? 1 : this.highs.infinity),
      matrix: matrixOf(vectors, 'csc', rows.length, count),
    });
  }

  /** Legs can be fixed only once they are in the model. */
  fix(fixings: Fixings): void {
    const before = this.fixings;
    const bound = (column: number, value: number): unknown =>
      this.lp.changeColBounds(column, value === 1 ? 1 : 0, value === 0 ? 0 : 1);
    fixings.points.forEach((value, point) => {
      if (value !== before.points[point]) bound(point, value);
    });
    for (const key of new Set([...before.legs.keys(), ...fixings.legs.keys()])) {
      if (fixings.legs.get(key) !== before.legs.get(key))
        bound(this.columnOf.get(key) as number, fixings.legs.get(key) ?? FREE);
    }
    this.fixings = fixings;
  }

  /** Drops the rows that have long been slack. */
  tidy(): void {
    const stale = this.idle.flatMap((idle, i) => (i >= this.lasting && idle >= IDLE_SOLUTIONS ? [i] : []));
    if (stale.length < 20) return;
    this.lp.deleteRows({ kind: 'set', indices: stale });
    const gone = new Set(stale);
    this.rows = this.rows.filter((_, i) => !gone.has(i));
    this.idle = this.idle.filter((_, i) => !gone.has(i));
  }

  /** Solves it from the last basis. It is `stopped` by the budget, or if the solver gives up. */
  async solve(budget: Budget): Promise<Outcome> {
    const { lp } = this;
    const { optimal, infeasible, iterationLimit } = this.highs.constants.modelStatus;
    const { numNonzeros } = lp.getDimensions();
    const perIteration = 30 * this.rows.length + numNonzeros;
    lp.options.set({ simplex_iteration_limit: Math.ceil(Math.max(200, SLICE / perIteration)) });
    let restarted = false;
    while (await budget.lasts()) {
      lp.raw.run();
      const status = lp.getModelStatus();
      const iterations = Math.max(0, Number(lp.info.get('simplex_iteration_count')));
      budget.spend(CALL + (100 + iterations) * perIteration);
      if (status === optimal) return this.solution();
      if (status === iterationLimit) continue;
      const ray = status === infeasible ? lp.getDualRay()?.values : undefined;
      if (ray) return { kind: 'infeasible', ray };
      if (restarted) break;
      restarted = true;
      lp.clearSolver();
    }
    return { kind: 'stopped' };
  }

  private solution(): Outcome {
    const { program, firstLeg } = this;
    const { colValue, rowValue, rowDual } = this.lp.getSolution();
    this.rows.forEach(({ terms }, i) => {
      this.idle[i] = rowValue[i] > terms.least + ZERO && rowDual[i] === 0 ? this.idle[i] + 1 : 0;
    });
    const used = [...this.legs.keys()].filter((leg) => colValue[firstLeg + leg] > ZERO);
    const support = new Support(
      program,
      colValue.subarray(0, program.size),
      colValue.subarray(program.size, firstLeg - 1),
      used.map((leg) => this.legs[leg]),
      used.map((leg) => colValue[firstLeg + leg]),
    );
    return { kind: 'solved', value: -this.lp.getObjectiveValue(), duals: rowDual, support };
  }
}

function matrixOf(
  { starts, indices, values }: Vectors,
  format: 'csr' | 'csc',
  numRows: number,
  numCols: number,
): Parameters<HighsModel['addRows']>[0]['matrix'] {
  return {
    format,
    numRows,
    numCols,
    starts: Int32Array.from(starts),
    indices: Int32Array.from(indices),
    values: Float64Array.from(values),
  };
}

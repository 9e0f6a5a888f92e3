import { matrixMetric } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import type { PatrolSubject, Provable } from '@sweepcover/mop/internal';
import { type PatrolGame, seededRandom } from '@sweepcover/testkit';
import loadHighs, { type Highs } from 'highs';
import { mostWeight } from '../src/most-weight.js';
import { Budget } from '../src/solve/budget.js';

export const highs = await loadHighs();

export const budgetOf = (work = 3e8) => new Budget(new Clock(), work);

/** Factors on the times, the speeds and the weights, which change the optimum only by the last. */
export interface Scales {
  readonly time: number;
  readonly speed: number;
  readonly weight: number;
}

export function subjectOf(
  { distances, rules }: PatrolGame,
  { time, speed, weight }: Scales = { time: 1, speed: 1, weight: 1 },
): PatrolSubject {
  const each = (value: (point: number) => number) => Float64Array.from(distances.keys(), value);
  const points = (ids: readonly string[] = []) => ids.map((id) => Number(id) - 1);
  const bases = points(rules.bases);
  const fleet = rules.fleet ?? [{ count: rules.sensors as number, speed: rules.speed as number }];
  const dwell = (point: number) => rules.dwells?.[point] ?? rules.dwell ?? 0;
  return {
    metric: matrixMetric(distances.map((row) => row.map((length) => length * time * speed))),
    weights: each((point) => weight * (rules.weights?.[point] ?? 1)),
    speeds: fleet.flatMap((group) => Array(group.count).fill(group.speed * speed)).sort((a, b) => b - a),
    periods: each((point) => time * ((rules.periods?.[point] ?? rules.period) as number)),
    services: each((point) => time * (dwell(point) + (bases.includes(point) ? (rules.recharge ?? 0) : 0))),
    required: points(rules.required),
    unreachable: [],
    bases,
    endurance: time * (rules.endurance ?? Infinity),
  };
}

/** The lowest bound that is ever reported, with no forest and no search to hide it. */
export async function lowestBound(
  subject: Provable['subject'],
  { solver = highs, work = undefined as number | undefined, known = -Infinity } = {},
): Promise<number> {
  let lowest = Infinity;
  await mostWeight(solver, { subject, weight: () => known, offer() {} }, budgetOf(work), (bound) => {
    lowest = Math.min(lowest, bound);
  });
  return lowest;
}

/** HiGHS, but with wrong duals, rays, solutions and verdicts, and now and then an error. */
export function liar(seed: number): Highs {
  const random = seededRandom(seed);
  const oddities = [0, Number.NaN, Infinity, -Infinity, 1e300, -1e17, 1e17, 5e-324];
  const lies = [
    (value: number) => value * (1 + 1e-6 * (random() - 0.5)),
    (value: number) => value * (0.7 + 0.6 * random()),
    (value: number) => value * 0.9,
    (value: number) => (random() < 0.2 ? 0 : value),
    (value: number) => (random() < 0.2 ? -value : value),
    (value: number) => value + (random() < 0.2 ? 2 * random() - 1 : 0),
    (value: number) => (random() < 0.1 ? oddities[Math.floor(random() * oddities.length)] : value),
  ];
  const bend = (values: Float64Array) => values.map(lies[Math.floor(random() * lies.length)]);
  const createModel = () => {
    const model = highs.createModel();
    const bent: Record<string | symbol, unknown> = {
      getSolution() {
        if (random() < 0.03) model.clearSolver();
        const solution = model.getSolution();
        const colValue = random() < 0.2 ? bend(solution.colValue) : solution.colValue;
        return { ...solution, colValue, rowDual: bend(solution.rowDual) };
      },
      getDualRay: () => ({ values: bend(model.getDualRay()?.values ?? model.getSolution().rowDual) }),
      getModelStatus: () =>
        random() < 0.1 ? highs.constants.modelStatus.infeasible : model.getModelStatus(),
      getObjectiveValue: () => model.getObjectiveValue() * random(),
    };
    return new Proxy(bent, {
      get(_, name) {
        const own = bent[name] ?? Reflect.get(model, name);
        return typeof own === 'function' ? own.bind(model) : own;
      },
    });
  };
  return {
    infinity: highs.infinity,
    constants: highs.constants,
    errors: highs.errors,
    createModel,
  } as unknown as Highs;
}

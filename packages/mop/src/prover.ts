// What the solvers ask of a prover, which `@sweepcover/lp-bound` answers.
import type { Metric } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';

/** A source of stronger bounds. Make one with `linearProver` from `@sweepcover/lp-bound`. */
export interface Prover {
  /** The most points that it takes on, unasked and with `prove`. Larger problems keep the forest's bound. */
  readonly mostPoints: { readonly unasked: number; readonly proving: number };
}

export interface PathsSubject {
  readonly metric: Metric;
  readonly weights: Float64Array;
  readonly paths: number;
  readonly budget: number;
}

/** A patrol's rules. Real journeys may take longer than these say, but never less. */
export interface PatrolSubject {
  readonly metric: Metric;
  readonly weights: Float64Array;
  /** The speed of each sensor, fastest first. */
  readonly speeds: readonly number[];
  readonly periods: Float64Array;
  /** The time that a visit to each point takes: its dwell, and at a base the recharge too. */
  readonly services: Float64Array;
  readonly required: readonly number[];
  /** Points that no schedule covers. */
  readonly unreachable: readonly number[];
  readonly bases: readonly number[];
  /** The most time between two visits to a base, or Infinity. */
  readonly endurance: number;
}

/** A problem that keeps its own best answer, as a prover sees it. */
export interface Provable {
  readonly subject: PathsSubject | PatrolSubject;
  /** The weight of the best answer so far, or −Infinity while none keeps every rule. */
  weight(): number;
  /** Gets open paths, or the one loop of a lone sensor. They may break a rule, and must be checked. */
  offer(walks: number[][]): void;
}

/** A weight that a patrol is to cover, besides its required points. */
export interface Demand {
  readonly subject: PatrolSubject;
  readonly target: number;
}

/** A number of sensors, or a factor on the periods, that is being narrowed from both sides. */
export interface Limit {
  /** The least that was found to meet the demand. */
  found(): number;
  /** The greatest that is proven not to. */
  tooSmall(): number;
  /** Gets each value that is proven not to, though it may be no news. */
  raise(tooSmall: number): void;
  /** Gets the one loop of a lone sensor. It may break a rule, and must be checked. */
  offer?(walks: number[][]): void;
}

export interface Effort {
  readonly clock: Clock;
  /** Whether to go on until the clock stops it. Otherwise it ends after a fixed amount of work. */
  readonly prove: boolean;
}

/** What the solvers know of a prover. */
export interface ProverEngine extends Prover {
  /** Hands each bound that it proves to `onBound`. −Infinity: nothing is feasible. */
  mostWeight(problem: Provable, effort: Effort, onBound: (upperBound: number) => void): Promise<void>;
  /** The subject has one sensor, of the speed that all have. */
  fewestSensors(demand: Demand, limit: Limit, effort: Effort): Promise<void>;
  leastFactor(demand: Demand, limit: Limit, effort: Effort): Promise<void>;
}

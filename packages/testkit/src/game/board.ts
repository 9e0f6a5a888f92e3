import type { Distances } from '../subsets.js';

/** The rules of a patrol, named as `planPatrol` names them, so that one object serves both. */
export interface GameRules {
  readonly sensors?: number;
  readonly speed?: number;
  readonly fleet?: readonly { readonly count: number; readonly speed: number }[];
  /** Default: "1", "2", … */
  readonly ids?: readonly string[];
  readonly weights?: ArrayLike<number>;
  readonly period?: number;
  readonly periods?: ArrayLike<number | null>;
  readonly dwell?: number;
  readonly dwells?: ArrayLike<number | null>;
  readonly required?: readonly string[];
  readonly bases?: readonly string[];
  readonly endurance?: number;
  readonly recharge?: number;
  /** Lets a sensor stop at a point whose period is not kept, which `verify` refuses. Default false. */
  readonly stopsAnywhere?: boolean;
}

/** A patrol in whole ticks. A set of points is a number: point i is in it if bit i is 1. */
export interface Board {
  readonly weights: number[];
  readonly periods: number[];
  /** The dwell, and at a base the recharge too. */
  readonly stays: number[];
  /** The travel times of each sensor. Sensors of one speed share a table, and are neighbours. */
  readonly travel: Distances[];
  readonly required: number;
  readonly bases: number;
  readonly endurance: number;
}

const MAX_POINTS = 12;

export const has = (set: number, point: number): boolean => (set & (1 << point)) !== 0;

function whole(name: string, ticks: number | undefined): number {
  if (ticks === Infinity || Number.isInteger(ticks)) return ticks as number;
  throw new Error(`the game needs whole times, but ${name} is ${ticks}`);
}

export function boardOf(distances: Distances, rules: GameRules): Board {
  if (distances.length > MAX_POINTS) throw new Error(`the game takes up to ${MAX_POINTS} points`);
  const ids = rules.ids ?? distances.map((_, point) => String(point + 1));
  const setOf = (names: readonly string[] = []): number =>
    names.reduce((set, id) => {
      if (!ids.includes(id)) throw new Error(`no point has the id ${id}`);
      return set | (1 << ids.indexOf(id));
    }, 0);
  const bases = setOf(rules.bases);
  const recharge = whole('the recharge', rules.recharge ?? 0);
  const fleet = rules.fleet ?? [{ count: rules.sensors ?? 1, speed: rules.speed ?? 1 }];
  return {
    weights: ids.map((_, point) => rules.weights?.[point] ?? 1),
    periods: ids.map((_, point) => whole('a period', rules.periods?.[point] ?? rules.period)),
    stays: ids.map(
      (_, point) =>
        whole('a dwell', rules.dwells?.[point] ?? rules.dwell ?? 0) + (has(bases, point) ? recharge : 0),
    ),
    travel: fleet.flatMap(({ count, speed }) =>
      Array<Distances>(count).fill(distances.map((row) => row.map((leg) => whole('a leg', leg / speed)))),
    ),
    required: setOf(rules.required),
    bases,
    endurance: whole('the endurance', rules.endurance ?? Infinity),
  };
}

import fc from 'fast-check';
import { mirrored, scaled, several, shortestWays } from '../instances.js';
import type { GameRules } from './board.js';

/** A patrol small enough for `bestCoverageOfAll`. `rules` can be handed to `planPatrol` as they are. */
export interface PatrolGame {
  readonly distances: number[][];
  readonly rules: GameRules;
}

export interface GameOptions {
  /** Default 5. */
  readonly maxPoints?: number;
  /** Default 2. With 3 a game can take a second. */
  readonly maxSensors?: number;
  /** Leaves out mixed fleets, so that `rules` has `sensors` and `speed`. */
  readonly oneSpeed?: boolean;
  /** Leaves out one-way lengths, missing ways and broken triangles. */
  readonly metric?: boolean;
}

const between = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));

/** A rule is in force in half of the games. */
const sometimes = (rule: fc.Arbitrary<GameRules>): fc.Arbitrary<GameRules> => fc.oneof(fc.constant({}), rule);

function lengths(size: number, metric: boolean): fc.Arbitrary<number[][]> {
  const cells = (cell: fc.Arbitrary<number>): fc.Arbitrary<number[][]> => several(size, several(size, cell));
  const gappy = fc.oneof(between(1, 3), between(0, 5), fc.constant(Infinity));
  const metrics = [
    cells(between(1, 5)).map(shortestWays),
    several(size, between(0, 8)).map((xs) => xs.map((a) => xs.map((b) => Math.abs(a - b)))),
    several(size, between(0, 3)).map((arms) => arms.map((a) => arms.map((b) => a + b))),
  ];
  return fc.oneof(...metrics, ...(metric ? [] : [cells(gappy), cells(gappy).map(mirrored)]));
}

function furtherRules(size: number): fc.Arbitrary<GameRules> {
  const ids = Array.from({ length: size }, (_, point) => String(point + 1));
  const someIds = fc.shuffledSubarray(ids, { minLength: 1, maxLength: 2 });
  const ownOrNot = (own: fc.Arbitrary<number>): fc.Arbitrary<(number | null)[]> =>
    several(size, fc.option(own, { freq: 3 }));
  const battery = { bases: someIds, endurance: between(2, 12), recharge: between(0, 3) };
  return fc
    .tuple(
      fc.record({ period: between(2, 14) }),
      sometimes(fc.record({ weights: several(size, between(0, 5)) })),
      sometimes(fc.record({ periods: ownOrNot(between(1, 16)) })),
      sometimes(
        fc.oneof(fc.record({ dwell: between(1, 2) }), fc.record({ dwells: ownOrNot(between(0, 4)) })),
      ),
      sometimes(fc.oneof(fc.record(battery), fc.record(battery, { requiredKeys: ['bases'] }))),
      sometimes(sometimes(fc.record({ required: someIds }))),
    )
    .map((parts) => Object.assign({}, ...parts));
}

/** Whole-number patrols under any mix of the rules. */
export function patrolGames(options: GameOptions = {}): fc.Arbitrary<PatrolGame> {
  const { maxPoints = 5, maxSensors = 2, oneSpeed = false, metric = false } = options;
  const speeds = fc.constantFrom(...(oneSpeed ? [[1], [2]] : [[1], [1], [2], [1, 2]]));
  return between(2, maxPoints).chain((size) =>
    fc
      .tuple(lengths(size, metric), furtherRules(size), between(1, maxSensors), speeds)
      .map(([cells, rules, sensors, [speed, faster]]) => {
        const mixed = faster !== undefined && sensors > 1;
        const slow = { count: sensors - 1, speed };
        const fleet = mixed ? { fleet: [slow, { count: 1, speed: faster }] } : { sensors, speed };
        return { distances: scaled(cells, mixed ? faster : speed), rules: { ...rules, ...fleet } };
      }),
  );
}

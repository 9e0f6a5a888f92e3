import type { Limit } from '@sweepcover/mop/internal';
import {
  bestCoverageOfAll,
  check,
  fewestSensorsOfAll,
  type PatrolGame,
  patrolGames,
} from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fewestSensors, leastFactor } from '../src/limits.js';
import { budgetOf, highs, liar, subjectOf } from './support.js';

const shares = fc.constantFrom(1, 1, 0.8, 0.5);
const solvers = fc.oneof(fc.constant(0), fc.constant(0), fc.integer({ min: 1, max: 1e6 }));
const solverOf = (seed: number) => (seed === 0 ? highs : liar(seed));

function limitBelow(found: number): Limit {
  let tooSmall = 0;
  return {
    found: () => found,
    tooSmall: () => tooSmall,
    raise(value) {
      tooSmall = Math.max(tooSmall, value);
    },
  };
}

function demandOf(game: PatrolGame, share: number) {
  const subject = subjectOf(game);
  return { subject, target: share * subject.weights.reduce((a, b) => a + b) };
}

test('no fleet that is called too small can do it, and the limit is mostly the fewest', async () => {
  const tally = { several: 0, exact: 0 };
  await check(
    fc.asyncProperty(
      patrolGames({ maxPoints: 4, maxSensors: 1 }),
      shares,
      solvers,
      async (game, share, seed) => {
        const demand = demandOf(game, share);
        const rules = { ...game.rules, stopsAnywhere: true };
        const fewest = fewestSensorsOfAll(game.distances, rules, { most: 3, weight: demand.target });
        const limit = limitBelow(5);
        await fewestSensors(solverOf(seed), demand, limit, budgetOf(5e7));
        if (fewest === Infinity) return;
        expect(limit.tooSmall()).toBeLessThan(fewest);
        if (fewest === 1 || seed !== 0) return;
        tally.several++;
        if (limit.tooSmall() === fewest - 1) tally.exact++;
      },
    ),
    120,
  );
  expect(tally.exact).toBeGreaterThan(0.8 * tally.several);
});

test('no factor that is called too small will do, and most that will not are called so', async () => {
  const tally = { impossible: 0, proven: 0 };
  await check(
    fc.asyncProperty(patrolGames(), shares, solvers, async (game, share, seed) => {
      const demand = demandOf(game, share);
      const limit = limitBelow(1.3);
      await leastFactor(solverOf(seed), demand, limit, budgetOf(1e8));
      const possible =
        bestCoverageOfAll(game.distances, { ...game.rules, stopsAnywhere: true }) >= demand.target;
      if (possible) expect(limit.tooSmall()).toBeLessThan(1);
      else if (seed === 0) {
        tally.impossible++;
        if (limit.tooSmall() >= 1) tally.proven++;
      }
    }),
    100,
  );
  expect(tally.proven).toBeGreaterThan(0.8 * tally.impossible);
});

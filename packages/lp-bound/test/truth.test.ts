import { matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import {
  bestCoverageByPaths,
  bestCoverageOfAll,
  check,
  instances,
  type PatrolGame,
  patrolGames,
  wildInstances,
} from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { liar, lowestBound, subjectOf } from './support.js';

const optimumOf = ({ distances, rules }: PatrolGame) =>
  bestCoverageOfAll(distances, { ...rules, stopsAnywhere: true });
const extreme = fc.constantFrom(1, 1e-140, 3e-9, 0.1, 7e8, 1e45);
const seeds = fc.integer({ min: 1, max: 1e6 });

describe('no schedule beats the bound', () => {
  test('under any mix of rules, where it is mostly exact', async () => {
    const tally = { binding: 0, exact: 0 };
    await check(
      fc.asyncProperty(patrolGames(), async (game) => {
        const subject = subjectOf(game);
        const optimum = optimumOf(game);
        const bound = await lowestBound(subject);
        expect(bound).toBeGreaterThanOrEqual(optimum);
        if (optimum === subject.weights.reduce((a, b) => a + b)) return;
        tally.binding++;
        if (bound === optimum) tally.exact++;
      }),
      200,
    );
    expect(tally.exact).toBeGreaterThan(0.85 * tally.binding);
  });

  test('at extreme scales', () =>
    check(
      fc.asyncProperty(
        patrolGames(),
        fc.record({ time: extreme, speed: extreme, weight: extreme }),
        async (game, scales) => {
          const bound = await lowestBound(subjectOf(game, scales));
          expect(bound).toBeGreaterThanOrEqual(optimumOf(game) * scales.weight * (1 - 1e-14));
        },
      ),
      120,
    ));

  test('when points nearly coincide, and periods and weights lie far apart', () =>
    check(
      fc.asyncProperty(
        patrolGames(),
        fc.constantFrom(1e-300, 1e-12, 1e-5, 2e-3),
        fc.constantFrom(1, 1e5, 1e12, 1e300),
        fc.nat(),
        async (game, tiny, huge, pick) => {
          // Shorter legs and longer periods only help, and so does more weight.
          const point = pick % game.distances.length;
          const distances = game.distances.map((row) =>
            row.map((length) => (length <= 2 ? length * tiny : length)),
          );
          const subject = subjectOf({ ...game, distances });
          subject.periods[point] *= huge;
          subject.weights[(point + 1) % distances.length] *= Math.sqrt(huge);
          expect(await lowestBound(subject)).toBeGreaterThanOrEqual(optimumOf(game));
        },
      ),
      100,
    ));

  test('when it is stopped early, or prunes by an answer just short of the best', () =>
    check(
      fc.asyncProperty(patrolGames(), fc.integer({ min: 0, max: 12 }), async (game, calls) => {
        const optimum = optimumOf(game);
        const bound = await lowestBound(subjectOf(game), { work: 1e6 * calls, known: optimum - 1 });
        expect(bound).toBeGreaterThanOrEqual(optimum);
      }),
      120,
    ));

  test('whatever the solver says', () =>
    check(
      fc.asyncProperty(patrolGames(), seeds, async (game, seed) => {
        const bound = await lowestBound(subjectOf(game), { solver: liar(seed), work: 3e7 });
        expect(bound).toBeGreaterThanOrEqual(optimumOf(game));
      }),
      200,
    ));
});

describe('the bound on open paths', () => {
  const problems = fc
    .tuple(
      fc.oneof(instances(), wildInstances()),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 0, max: 150 }),
    )
    .map(([{ points, distances, weights, scale }, paths, length]) => {
      const limits = { paths, budget: length * scale };
      const metric = points ? planarMetric(points) : matrixMetric(distances);
      return {
        subject: { metric, weights: Float64Array.from(weights), ...limits },
        optimum: bestCoverageByPaths(distances, weights, limits),
      };
    });

  test('closes on the optimum', () =>
    check(
      fc.asyncProperty(problems, async ({ subject, optimum }) => {
        const bound = await lowestBound(subject);
        expect(bound).toBeGreaterThanOrEqual(optimum * (1 - 1e-14));
        expect(bound).toBeLessThanOrEqual(optimum * (1 + 1e-6) + 1e-6 * Math.max(...subject.weights));
      }),
      150,
    ));

  test('holds whatever the solver says', () =>
    check(
      fc.asyncProperty(problems, seeds, async ({ subject, optimum }, seed) => {
        const bound = await lowestBound(subject, { solver: liar(seed), work: 3e7 });
        expect(bound).toBeGreaterThanOrEqual(optimum * (1 - 1e-14));
      }),
      100,
    ));
});

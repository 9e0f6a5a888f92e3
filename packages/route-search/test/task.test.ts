import { Clock } from '@sweepcover/graph-metric/internal';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Model, Race } from '../src/internal.js';
import { runTask } from '../src/task.js';
import { KINDS, overruns, sample } from './models.js';

function expectSound(model, { teams, weight }) {
  const { speeds, bases, breaks, weights } = model.problem;
  const stops = teams.flatMap((team) => team.stops);
  const points = stops.filter((stop) => stop >= 0 && !bases.includes(stop));
  expect(new Set(points).size).toBe(points.length);
  expect(stops.filter((stop) => stop < 0)).toHaveLength(breaks);
  expect(weight).toBe([...new Set(stops)].reduce((sum, stop) => sum + (weights[stop] ?? 0), 0));
  for (const speed of speeds) {
    const count = (list) => list.filter((other) => other === speed).length;
    expect(count(teams.flatMap((team) => team.speeds))).toBeLessThanOrEqual(count(speeds));
  }
  for (const team of teams) {
    const { spare, trip } = overruns(model, team);
    expect(Math.max(-spare, trip)).toBeLessThan(1e-6);
    expect(team.stops.some((stop) => bases.includes(stop))).toBe(bases.length > 0);
  }
}

describe.each(KINDS)('on a %s problem', (kind) => {
  it('every task gives teams that fit, from rough loops and after each kick', async () => {
    await check(
      fc.asyncProperty(fc.nat(), fc.constantFrom(0, 60), async (seed, steps) => {
        const { model, loops } = sample(kind, seed);
        const schedule = { steps, seconds: Infinity, heat: 0.3, target: Infinity };
        for (let round = 0, origin = { loops }; round < 12; round++) {
          const { solution } = await runTask(model, { origin, seed: seed + round, schedule }, {});
          expectSound(model, solution);
          origin = { teams: solution.teams, kick: true };
        }
      }),
      20,
    );
  });

  it('a race beats its starts, and ends the same on a pool whose tasks finish out of order', async () => {
    const { model, loops } = sample(kind, 1);
    const options = {
      start: () => ({ loops }),
      stops: 20,
      target: Infinity,
      seed: 1,
      clock: new Clock(),
      onProgress() {},
    };
    let calls = 0;
    const pool = {
      threads: 3,
      async run(problem, task, stop) {
        await new Promise((resolve) => setTimeout(resolve, calls++ % 3 === 0 ? 3 : 0));
        return runTask(new Model(structuredClone(problem)), structuredClone(task), stop);
      },
    };
    const best = await new Race(model, { ...options, effort: 0.5 }).run();
    expectSound(model, best);
    expect(best.weight).toBeGreaterThan((await new Race(model, { ...options, effort: 0 }).run()).weight);
    expect(await new Race(model, { ...options, effort: 0.5, pool }).run()).toEqual(best);
  });
});

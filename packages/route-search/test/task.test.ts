import { Clock } from '@sweepcover/graph-metric/internal';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Model, Race } from '../src/internal.js';
import { runTask } from '../src/task.js';
import { expectSound, KINDS, sample } from './models.js';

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

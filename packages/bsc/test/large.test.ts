import { planarMetric } from '@sweepcover/graph-metric';
import { solveMop, verifyPaths } from '@sweepcover/mop';
import { seededRandom, uniformPoints } from '@sweepcover/testkit';
import { describe, expect, it } from 'vitest';
import { planPatrol, verify } from '../src/index.js';

// Enough points to be numbered afresh, and enough stops to be annealed by regions.
const points = uniformPoints(6000, 4);
const metric = planarMetric(points);
const random = seededRandom(2);
const weights = points.map(() => 1 + Math.floor(3 * random()));

/** Options that stop a run at its first report that is `enough`, and the reports up to then. */
function until(enough) {
  const controller = new AbortController();
  const reports = [];
  const onProgress = ({ phase, coveredWeight, best }) => {
    reports.push({ phase, coveredWeight });
    if (enough(best)) controller.abort();
  };
  return { reports, options: { signal: controller.signal, onProgress } };
}
const annealed = (best) => best()?.searchSteps > 0;

describe('on thousands of points', () => {
  const rules = {
    sensors: 8,
    speed: 1,
    period: 4000,
    weights,
    required: ['17', '4242'],
    bases: ['5', '5005'],
  };

  it('each point keeps its own weight and rules, in the first plan and in the regions', async () => {
    const own = { ...rules, dwells: points.map((_, i) => i % 3) };
    const { reports, options } = until(annealed);
    const plan = await planPatrol(metric, { ...own, ...options, timeLimit: 1e6 });
    expect(verify(metric, plan, own).problems).toEqual([]);
    expect(plan.coveredWeight).toBe(reports.at(-1).coveredWeight);
    expect(plan.coveredWeight).toBeGreaterThan(1.05 * reports[0].coveredWeight);
    expect(plan.cutShort).toBe('signal');
  });

  it('paths come near to the bound', async () => {
    const problem = { paths: 3, budget: 25_000, weights };
    const { options } = until((best) => best().coveredWeight > 0.85 * best().upperBound);
    const result = await solveMop(metric, { ...problem, ...options });
    expect(verifyPaths(metric, result.paths, problem).ok).toBe(true);
    expect(result.coveredWeight).toBeGreaterThan(0.85 * result.upperBound);
  });
});

import { planPatrol } from '@sweepcover/bsc';
import { planarMetric } from '@sweepcover/graph-metric';
import { solveMop } from '@sweepcover/mop';
import { bestCoverageByPaths, bestCoverageByTeams, seededRandom, uniformPoints } from '@sweepcover/testkit';
import type { Target } from './report.js';

const INSTANCES = 1000;

/** How often the search finds the brute-force optimum on 5 to 9 random points, half of the time weighted. */
export async function againstBruteForce(): Promise<Target[]> {
  const random = seededRandom(1);
  const upTo = (most: number): number => 1 + Math.floor(most * random());
  let paths = 0;
  let teams = 0;
  for (let seed = 0; seed < INSTANCES; seed++) {
    const points = uniformPoints(4 + upTo(5), seed, 100);
    const metric = planarMetric(points);
    const distances = points.map((_, i) => points.map((_, j) => metric.distance(i, j)));
    const weights = points.map(() => (seed % 2 ? upTo(20) : 1));
    const count = upTo(3);
    const limit = 20 + 180 * random();
    const mop = { paths: count, budget: limit };
    const found = await solveMop(metric, { ...mop, weights });
    if (found.coveredWeight === bestCoverageByPaths(distances, weights, mop)) paths++;
    const plan = await planPatrol(metric, { sensors: count, speed: 1, period: limit, weights });
    if (plan.coveredWeight >= bestCoverageByTeams(distances, weights, { sensors: count, reach: limit }))
      teams++;
  }
  return [
    { name: 'MOP optimal on up to 9 points, %', figure: (100 * paths) / INSTANCES, atLeast: 99 },
    { name: 'BSC optimal on up to 9 points, %', figure: (100 * teams) / INSTANCES, atLeast: 99 },
  ];
}

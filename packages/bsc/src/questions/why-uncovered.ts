import type { Metric } from '@sweepcover/graph-metric';
import { checkMetric } from '@sweepcover/graph-metric/internal';
import { checkPlan, checkPointData, POINT_DATA } from '../problem/known.js';
import type { Plan, PointData } from '../problem/plan.js';
import { unreachablePoints } from '../problem/relaxation.js';
import { Site, speedsOf } from '../problem/site.js';

/**
 * - `cut-off`: no way leads there and back from a base or, without bases, from a route.
 * - `out-of-range`: the trip from a base outlasts the endurance or, for a lone sensor, the point's period.
 * - `not-worth-it`: it can be reached, but the sensors were found to cover more weight elsewhere.
 */
export type UncoveredReason = 'cut-off' | 'out-of-range' | 'not-worth-it';

/** For each point that a plan leaves out, why. Null for a point on a route. */
export function whyUncovered(metric: Metric, plan: Plan, data: PointData = {}): (UncoveredReason | null)[] {
  checkMetric(metric);
  checkPlan(plan);
  checkPointData(data, POINT_DATA);
  const { ids, weights, periods, dwells } = data;
  const rules = { ...plan.settings, ids, weights, periods, dwells };
  const site = new Site(metric, rules);
  const reasons = Array<UncoveredReason | null>(metric.size).fill('not-worth-it');
  const speeds = speedsOf(plan.settings.fleet);
  for (const point of unreachablePoints(site, speeds[0], speeds.length === 1))
    reasons[point] = 'out-of-range';
  if (metric.kind === 'matrix' || metric.kind === 'graph') {
    const starts = plan.routes.flatMap(({ stops }) => stops.slice(0, 1)).filter((id) => site.indexOf.has(id));
    const bases = plan.settings.bases?.length ? plan.settings.bases : starts;
    const open = new Site(metric, { ids, period: 1, bases });
    for (const point of unreachablePoints(open, 1, false)) reasons[point] = 'cut-off';
  }
  for (const { stops } of plan.routes) {
    for (const point of stops.flatMap((id) => site.indexOf.get(id) ?? [])) reasons[point] = null;
  }
  return reasons;
}

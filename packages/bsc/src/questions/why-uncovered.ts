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
  const stops = new Set(plan.routes.flatMap((route) => route.stops));
  const reasons = Array.from({ length: metric.size }, (_, point): UncoveredReason | null =>
    stops.has(ids?.[point] ?? String(point + 1)) ? null : 'not-worth-it',
  );
  const blame = (points: readonly number[], reason: UncoveredReason): void => {
    for (const point of points) reasons[point] &&= reason;
  };
  const hasBases = Boolean(plan.settings.bases?.length);
  const mayLackWays = metric.kind === 'matrix' || metric.kind === 'graph';
  if (!hasBases && !mayLackWays) return reasons;
  const site = new Site(metric, { ...plan.settings, ids, weights, periods, dwells });
  const speeds = speedsOf(plan.settings.fleet);
  blame(unreachablePoints(site, speeds[0], speeds.length === 1), 'out-of-range');
  if (mayLackWays) {
    const starts = plan.routes
      .flatMap((route) => route.stops.slice(0, 1))
      .filter((id) => site.indexOf.has(id));
    const open = new Site(metric, { ids, period: 1, bases: hasBases ? plan.settings.bases : starts });
    blame(unreachablePoints(open, 1, false), 'cut-off');
  }
  return reasons;
}

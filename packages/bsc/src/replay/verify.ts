import type { Metric } from '@sweepcover/graph-metric';
import { checkDistances } from '@sweepcover/graph-metric/internal';
import { checkPlan, checkPointData, POINT_DATA } from '../problem/known.js';
import type { Plan, PointData } from '../problem/plan.js';
import { checkBases } from './bases.js';
import { atMost, Findings } from './findings.js';
import { checkFleet } from './fleet.js';
import { routeName, Timetable } from './timetable.js';

/** How a plan serves one point. The last three are null for a point on no route. */
export interface PointReport {
  readonly covered: boolean;
  /** The index of its route. Of several, the one that leaves it waiting least. */
  readonly route: number | null;
  /** The first arrival of a sensor, from time 0 on. */
  readonly firstVisit: number | null;
  /** The most time from one arrival on that route to the next: 0 under a parked sensor. */
  readonly longestWait: number | null;
}

export interface Verification {
  readonly ok: boolean;
  /** One line each, in the metric's and the plan's units, with routes numbered from 1. Lists up to 100. */
  readonly problems: readonly string[];
  readonly coveredCount: number;
  readonly coveredWeight: number;
  /** In the metric's order. */
  readonly points: readonly PointReport[];
}

const UNVISITED: PointReport = { covered: false, route: null, firstVisit: null, longestWait: null };

/**
 * Replays a plan from the distances alone, and checks each rule in its settings and each figure that it
 * states, to a relative 1e-9. It shares no logic with the solvers. Of the upper bound it can only check that
 * it is not below the covered weight.
 *
 * Near-linear in points, stops and sensors. Only a stop that comes twice on the route of an unevenly spaced
 * team can cost a step for each of its sensors.
 */
export function verify(metric: Metric, plan: Plan, data: PointData = {}): Verification {
  checkDistances(metric);
  checkPlan(plan);
  checkPointData(data, POINT_DATA);
  const findings = new Findings();
  const timetable = new Timetable(metric, plan, data, findings);
  const { sites } = timetable;
  checkFleet(plan, findings);
  for (const [index, lap] of timetable.laps.entries()) {
    if (!lap) continue;
    findings.compare(`the length of ${routeName(index)}`, plan.routes[index].length, lap.length);
    findings.compare(`the lap time of ${routeName(index)}`, plan.routes[index].lapTime, lap.lapTime);
  }
  checkBases(timetable, plan.settings, findings);

  const points: PointReport[] = [];
  let coveredCount = 0;
  let coveredWeight = 0;
  for (let point = 0; point < sites.size; point++) {
    points.push(reportOn(point, timetable, findings));
    if (!points[point].covered) continue;
    coveredCount++;
    coveredWeight += sites.weights[point];
  }
  const required = [...(plan.settings.required ?? []), ...(data.required ?? [])];
  for (const point of sites.findAll('required point', required, findings)) {
    if (!points[point].covered) findings.add(`point ${sites.name(point)} is required, but is not covered`);
  }

  findings.compare('pointCount', plan.pointCount, sites.size);
  findings.compare('coveredCount', plan.coveredCount, coveredCount);
  findings.compare('coveredWeight', plan.coveredWeight, coveredWeight);
  if (findings.accept('upperBound', plan.upperBound) && !atMost(coveredWeight, plan.upperBound)) {
    findings.add(`upperBound is ${plan.upperBound}, below the covered weight of ${coveredWeight}`);
  }
  const problems = findings.lines();
  return { ok: problems.length === 0, problems, coveredCount, coveredWeight, points };
}

function reportOn(point: number, timetable: Timetable, findings: Findings): PointReport {
  const service = timetable.service(point);
  if (!service) return UNVISITED;
  const { route, firstVisit, longestWait } = service;
  const period = timetable.sites.periods[point];
  const covered = atMost(longestWait, period);
  if (!covered) {
    const fault = Number.isNaN(period)
      ? 'has no period'
      : `waits ${longestWait}, but its period is ${period}`;
    findings.add(`point ${timetable.sites.name(point)} on ${routeName(route)} ${fault}`);
  }
  return { covered, route, firstVisit, longestWait };
}

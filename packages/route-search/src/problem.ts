import type { MetricData, Neighbours } from '@sweepcover/graph-metric';

/** A stop at distance 0 from every point. A loop through m of them is m open paths. */
export const BREAK = -1;

/** What the search solves, as plain data that can be posted to a worker. */
export interface Problem {
  readonly metric: MetricData;
  readonly neighbours: Neighbours;
  readonly weights: Float64Array;
  /** The speed of each sensor, fastest first. */
  readonly speeds: readonly number[];
  readonly periods: Float64Array;
  /** The time that a visit to each point takes: its dwell, and at a base the recharge too. */
  readonly services: Float64Array;
  readonly required: readonly number[];
  /** Points that no route can include. */
  readonly unreachable: readonly number[];
  readonly bases: readonly number[];
  /** The most time between two visits to a base, or Infinity. */
  readonly endurance: number;
  /** How many breaks the one loop of a multi-orienteering problem has. 0 for a patrol. */
  readonly breaks: number;
}

/** Sensors evenly spaced on one closed loop. Only a base or a break comes twice, or in two teams. */
export interface Team {
  stops: number[];
  /** The speed of each member, fastest first. */
  speeds: number[];
}

export function stopsOf(teams: readonly Team[]): number {
  return teams.reduce((sum, team) => sum + team.stops.length, 0);
}

/** Teams that keep every rule, except that they may miss required points. */
export interface Solution {
  readonly teams: readonly Team[];
  readonly weight: number;
  /** How many required points are not covered. */
  readonly missing: number;
  /** The sum of the teams' workloads, which breaks ties. */
  readonly workload: number;
}

/** Sorts the better solution first. */
export function byMerit(a: Solution, b: Solution): number {
  return a.missing - b.missing || b.weight - a.weight || a.workload - b.workload;
}

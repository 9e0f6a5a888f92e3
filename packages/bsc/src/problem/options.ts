import type { Progress, SolveOptions } from '@sweepcover/mop';
import type { Aircraft, Plan, PointData, SensorGroup } from './plan.js';

/** The rules of a patrol. Lengths are in the metric's unit, and times in any one unit. */
export interface PatrolRules extends PointData {
  /** The longest that a covered point may wait. Needed unless every point has its own in `periods`. */
  readonly period?: number;
  /** What every period, a point's own too, is multiplied by. Default 1. */
  readonly periodFactor?: number;
  /** The time spent at each stop. Default 0. */
  readonly dwell?: number;
  /** Ids. If given, each route passes through one of these points. */
  readonly bases?: readonly string[];
  /** The most travel and dwell time between two visits to a base. Needs `bases`. */
  readonly endurance?: number;
  /** The time that each visit to a base takes, on top of its dwell. Needs `bases`. Default 0. */
  readonly recharge?: number;
  /** The share of the endurance that is kept back, from 0 up to 1. Needs `endurance`. Default 0. */
  readonly reserve?: number;
  /** If given, braking, climb and descent count in the lap and against the endurance. */
  readonly aircraft?: Aircraft;
}

/** Give `sensors` and `speed`, or else `fleet`. */
export interface PatrolOptions extends PatrolRules, SolveOptions<Plan> {
  /** How many sensors there are (N), at most 10,000. */
  readonly sensors?: number;
  readonly speed?: number;
  /** Sensors of different speeds. */
  readonly fleet?: readonly SensorGroup[];
  /** An earlier plan to start from. If it is still feasible, the result covers at least as much. */
  readonly from?: Plan;
}

export interface FleetOptions extends PatrolRules, Omit<SolveOptions<Plan>, 'onProgress'> {
  readonly speed: number;
  /** The share of the total weight to cover, above 0 and up to 1. Default 1. */
  readonly cover?: number;
  /** An earlier plan to start from. */
  readonly from?: Plan;
  /** `sensors` is absent until a fleet is found. */
  readonly onProgress?: (
    progress: Progress<Plan> & { readonly sensors?: number; readonly lowerBound: number },
  ) => void;
}

/** `period` is needed only where some points have periods of their own and others have none. */
export interface PeriodOptions extends Omit<PatrolOptions, 'periodFactor' | 'onProgress'> {
  /** The share of the total weight to cover, above 0 and up to 1. Default 1. */
  readonly cover?: number;
  readonly onProgress?: (progress: Progress<Plan> & Omit<ShortestPeriod, 'plan'>) => void;
}

/** It has `factor` if any point has a period of its own, and `period` otherwise. Either is 0 if all can park. */
export interface ShortestPeriod {
  /** The shortest period found in which the fleet covers the share. */
  readonly period?: number;
  /** The least factor found by which all periods must be multiplied. It is the plan's `periodFactor`. */
  readonly factor?: number;
  /** No schedule covers the share with a period, or a factor, below this. */
  readonly lowerBound: number;
  readonly plan: Plan;
}

export interface CurvePoint {
  readonly sensors: number;
  readonly coveredWeight: number;
  readonly upperBound: number;
}

export interface FleetSize {
  /** The fewest sensors found that cover the share. */
  readonly sensors: number;
  /** No schedule covers the share with fewer sensors than this. */
  readonly lowerBound: number;
  /** Coverage against fleet size, by rising size. It never falls. Large fleets are sampled. */
  readonly curve: readonly CurvePoint[];
  readonly plan: Plan;
}

import { type Plan, type UncoveredReason, verify, whyUncovered } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import type { ShiftOptions } from '@sweepcover/missions';
import { type Drawing, drawingOf, legsAlong } from './drawing.js';
import type { Ground } from './ground.js';
import { marksOf } from './marks.js';
import { rangesOf } from './ranges.js';
import { type Shift, shiftOf } from './shift.js';

/** A plan, with all that it takes to set it in motion. Stroke i is route i. */
export interface Patrol extends Drawing {
  readonly plan: Plan;
  /** For each route, the two ends of each line of its stroke. */
  readonly legs: readonly (readonly (readonly [from: number, to: number])[])[];
  readonly shift: Shift;
  readonly reasons: readonly (UncoveredReason | null)[];
  readonly longestWaits: readonly (number | null)[];
  readonly periods?: readonly (number | null)[];
  /** Absent if every point weighs 1. */
  readonly totalWeight?: number;
}

export function patrolOf(plan: Plan, places: Places, ground: Ground, shift: ShiftOptions = {}): Patrol {
  const { metric, ids, periods } = places;
  const indices = new Map(ids.map((id, point) => [id, point]));
  const toPoints = (names: readonly string[]): number[] => names.flatMap((id) => indices.get(id) ?? []);
  const parts = plan.routes.map(({ stops }) => ({ points: [], legs: legsAlong(toPoints(stops), true) }));
  const { points } = verify(metric, plan, places);
  const { bases = [], required = [] } = plan.settings;
  const weights = Array.from(places.weights ?? []);
  return {
    ...drawingOf(places, ground, parts),
    groups: points.map(({ covered, route }) => (covered ? (route as number) : -1)),
    marks: marksOf({ ...places, required: [...(places.required ?? []), ...required] }, bases, places.unit),
    ranges: rangesOf(plan.settings, places, toPoints(bases), ground.frame),
    shift: shiftOf(plan, places, shift),
    reasons: whyUncovered(metric, plan, places),
    plan,
    legs: parts.map(({ legs }) => legs),
    longestWaits: points.map(({ longestWait }) => longestWait),
    periods: periods && Array.from(periods),
    totalWeight: weights.some((weight) => weight !== 1) ? weights.reduce((a, b) => a + b) : undefined,
  };
}

import { type Plan, verify } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { type Drawing, drawingOf, legsAlong } from './drawing.js';
import type { Ground } from './ground.js';

/** A plan, with all that it takes to set it in motion. Stroke i is route i. */
export interface Patrol extends Drawing {
  readonly plan: Plan;
  /** For each route, its legs as from, to and distance. They stand in for a metric, which may be huge. */
  readonly legs: readonly (readonly (readonly [from: number, to: number, distance: number])[])[];
  readonly longestWaits: readonly (number | null)[];
  readonly periods?: readonly (number | null)[];
  readonly dwells?: readonly (number | null)[];
  /** Absent if every point weighs 1. */
  readonly totalWeight?: number;
}

export function patrolOf(plan: Plan, places: Places, ground: Ground): Patrol {
  const { metric, ids, periods, dwells } = places;
  const indices = new Map(ids.map((id, point) => [id, point]));
  const toPoints = (names: readonly string[]): number[] => names.flatMap((id) => indices.get(id) ?? []);
  const parts = plan.routes.map(({ stops }) => ({ points: [], legs: legsAlong(toPoints(stops), true) }));
  const { points } = verify(metric, plan, places);
  const weights = Array.from(places.weights ?? []);
  return {
    ...drawingOf(places, ground, parts),
    groups: points.map(({ covered, route }) => (covered ? (route as number) : -1)),
    bases: toPoints(plan.settings.bases ?? []),
    plan,
    legs: parts.map(({ legs }) => legs.map(([from, to]) => [from, to, metric.distance(from, to)])),
    longestWaits: points.map(({ longestWait }) => longestWait),
    periods: periods && Array.from(periods),
    dwells: dwells && Array.from(dwells),
    totalWeight: weights.some((weight) => weight !== 1) ? weights.reduce((a, b) => a + b) : undefined,
  };
}

import { type Plan, verify } from '@sweepcover/bsc';
import { InputError } from '@sweepcover/graph-metric';
import { checkResult } from '../checks.js';
import type { Places } from '../places.js';
import type { SavedResult } from './saved.js';

/** A route or an open path, with its stops as indices of points. */
export interface Track {
  readonly stops: readonly number[];
  readonly closed: boolean;
  readonly length: number;
}

export interface PointOutcome {
  readonly covered: boolean;
  /** The index of its track. */
  readonly route: number | null;
  readonly firstVisit?: number | null;
  readonly longestWait?: number | null;
}

/** A result laid over its places: what every writer starts from. */
export interface Sheet {
  readonly places: Places;
  readonly result: SavedResult;
  /** Undefined for open paths. */
  readonly plan: Plan | undefined;
  readonly tracks: readonly Track[];
  readonly points: readonly PointOutcome[];
  readonly bases: ReadonlySet<number>;
}

/** Turns lists of ids into lists of indices of points. */
function indexer({ ids }: Places): (stops: readonly string[]) => number[] {
  const indices = new Map<string, number>();
  for (let point = 0; point < ids.length; point++) indices.set(ids[point], point);
  return (stops) =>
    stops.map((id) => {
      const point = indices.get(id);
      if (point !== undefined) return point;
      throw new InputError(`the plan names the point ${JSON.stringify(id)}, which is not among the places`);
    });
}

function pathOutcomes(tracks: readonly Track[], size: number): PointOutcome[] {
  const points = new Array<PointOutcome>(size).fill({ covered: false, route: null });
  for (const [route, { stops }] of tracks.entries()) {
    for (const point of stops) points[point] = { covered: true, route };
  }
  return points;
}

export function sheetOf(result: SavedResult, places: Places): Sheet {
  checkResult(result);
  const toIndices = indexer(places);
  const closed = result.format === 'sweepcover-plan';
  const plan = closed ? result : undefined;
  const reports = plan && verify(places.metric, plan, places).points;
  const tracks = (closed ? result.routes : result.paths).map(({ stops, length }) => ({
    stops: toIndices(stops),
    closed,
    length,
  }));
  const points = reports ?? pathOutcomes(tracks, places.ids.length);
  return { places, result, plan, tracks, points, bases: new Set(toIndices(plan?.settings.bases ?? [])) };
}

/** The id of a point, and its name if it has another. */
export function labelOf({ ids, names }: Places, point: number): string {
  const name = names?.[point];
  return name && name !== ids[point] ? `${ids[point]} (${name})` : ids[point];
}

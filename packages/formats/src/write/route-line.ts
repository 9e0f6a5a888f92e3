import { InputError, wayBetween } from '@sweepcover/graph-metric';
import { checkCount, checkOptions, type Known, lengthOf } from '@sweepcover/graph-metric/internal';
import { checkPlaces } from '../checks.js';
import type { Layout, Places } from '../places.js';
import { greatCircleBetween, longitudeNear, type Position } from './sphere.js';

/** The part of `Places` that says where a route runs. */
type Terrain = Pick<Places, 'metric' | 'layout' | 'roads'>;

export interface RouteLineOptions {
  /** Whether the line returns from the last stop to the first. Default true. */
  readonly closed?: boolean;
}

const OPTIONS: Known<RouteLineOptions> = { closed: true };

export function layoutOf({ layout }: Terrain): Layout {
  if (layout) return layout;
  throw new InputError('these points have distances but no coordinates, so they cannot be drawn');
}

/** The corners of the way from one point to another, both ends included. On a network these lie on the roads. */
export function legCorners(places: Terrain, from: number, to: number): Position[] {
  const { metric, roads } = places;
  if (roads && metric.kind === 'graph') {
    return Array.from(wayBetween(metric, from, to), (vertex) => [roads.x[vertex], roads.y[vertex]]);
  }
  const { x, y } = layoutOf(places);
  return [from, to].map((point) => [x[point], y[point]]);
}

/** A line through corners, with no position twice in a row; on the globe, along great circles. */
function lineThrough(corners: readonly Position[], geographic: boolean): Position[] {
  const line = corners.slice(0, 1);
  const add = ([x, y]: Position): void => {
    const [lastX, lastY] = line[line.length - 1];
    const nextX = geographic ? longitudeNear(x, lastX) : x;
    if (nextX !== lastX || y !== lastY) line.push([nextX, y]);
  };
  for (let i = 1; i < corners.length; i++) {
    if (geographic) greatCircleBetween(corners[i - 1], corners[i]).forEach(add);
    add(corners[i]);
  }
  return line;
}

/**
 * The positions that a route through `stops` (indices of points) follows: along the roads of a network, and
 * along great circles on the globe. Longitudes never jump, so across the 180th meridian they run on past ±180.
 * A route that stays in one place gives one position.
 */
export function routeLine(
  places: Terrain,
  stops: ArrayLike<number>,
  options: RouteLineOptions = {},
): Position[] {
  checkPlaces(places, ['metric']);
  checkOptions(options, OPTIONS);
  const { closed = true } = options;
  for (let i = 0, count = lengthOf('stops', stops, 'points'); i < count; i++) {
    checkCount(`stops[${i}]`, stops[i], 0, places.metric.size - 1);
  }
  const corners: Position[] = [];
  const legs = closed || stops.length < 2 ? stops.length : stops.length - 1;
  for (let i = 0; i < legs; i++) {
    for (const corner of legCorners(places, stops[i], stops[(i + 1) % stops.length])) corners.push(corner);
  }
  return lineThrough(corners, layoutOf(places).geographic);
}

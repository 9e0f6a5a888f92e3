import type { Clock } from '@sweepcover/graph-metric/internal';
import { areaOf, type Ring } from '../chart/region.js';
import { type Ground, locate } from '../ground/ground.js';
import type { Spot } from '../ground/mesh.js';
import { checkLimit } from '../limits.js';
import type { Corner } from '../shapes.js';
import { type Stop, type Ways, waysAmong } from './metric.js';

/** A point that the others cannot get to. */
export interface Stranded {
  readonly point: number;
  /** Absent if the point is itself on closed ground. Else some places along the wall that shuts it off. */
  readonly wall?: readonly Corner[];
}

export interface Connection extends Ways {
  /** The points of the metric, as indices of those that were given. */
  readonly kept: readonly number[];
  readonly stranded: readonly Stranded[];
}

/** A connected part of the ground: its outer ring, the area within that, and its points. */
interface Group {
  readonly ring: Ring;
  readonly area: number;
  readonly points: number[];
}

const WALL_SAMPLES = 64;

/** Keeps the part of the ground that has the most points, or of two such, the larger. */
export function connect(ground: Ground, points: readonly Corner[], clock: Clock): Connection | undefined {
  const { mesh, chart, region } = ground;
  if (!mesh) return undefined;
  const spots = points.map((corner) => locate(ground, corner));
  const partOf = ({ triangle }: Spot): number => mesh.parts[triangle];
  const groups = new Map<number, Group>();
  region.forEach((ring, at) => {
    const area = areaOf(ring);
    if (area > 0) groups.set(mesh.parts[Math.floor(mesh.rims[at][0] / 3)], { ring, area, points: [] });
  });
  for (const [point, spot] of spots.entries()) if (spot) groups.get(partOf(spot))?.points.push(point);
  const [main] = [...groups.values()].sort((a, b) => b.points.length - a.points.length || b.area - a.area);
  if (main.points.length === 0) return undefined;
  checkLimit('points among zones or walls', main.points.length);

  const stranded: Stranded[] = spots.flatMap((spot, point) => (spot ? [] : [{ point }]));
  for (const group of groups.values()) {
    if (group === main || group.points.length === 0) continue;
    // Of two outer rings, the smaller runs between the two groups.
    const { ring } = group.area < main.area ? group : main;
    const every = Math.ceil(ring.length / WALL_SAMPLES);
    const wall = ring.filter((_, at) => at % every === 0).map((point) => chart.corner(point));
    for (const point of group.points) stranded.push({ point, wall });
  }
  const stops = main.points.map((point): Stop => ({ corner: points[point], spot: spots[point] as Spot }));
  return {
    ...waysAmong(stops, mesh, ground, clock),
    kept: main.points,
    stranded: stranded.sort((a, b) => a.point - b.point),
  };
}

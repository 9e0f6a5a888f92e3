import type { Corner } from '@sweepcover/site';
import type { Places } from '../places.js';
import { quote } from '../read/reading.js';
import { layoutOf, legCorners } from '../write/route-line.js';
import type { SavedResult } from '../write/saved.js';
import { SiteGauge } from './gauge/site-gauge.js';

const MOST_PROBLEMS = 100;
/** A point on a sharp corner of a boundary is visited a little inside it. */
const MOST_SEAMS = 6;
const TOLERANCE = 1e-6;

export function legProblems(result: SavedResult, places: Places): string[] {
  const { site, ids, metric, roads } = places;
  const { x, y, geographic } = layoutOf(places);
  // What the plan records counts, even if the places were read without it.
  const zones = [...(result.input?.zones ?? []), ...(site?.zones ?? [])];
  const recorded = result.input?.clearance;
  const gauge = new SiteGauge(
    {
      zones: [...new Map(zones.map((zone) => [JSON.stringify(zone), zone])).values()],
      floor: site?.floor,
      clearance: typeof recorded === 'number' ? recorded : (site?.clearance ?? 0),
    },
    geographic,
    places.unit,
  );
  const onRoads = Boolean(roads?.segments.length);
  const faultOf = (from: number, to: number): string | undefined => {
    const way = legCorners(places, from, to);
    const corners: Corner[] = way.length === 1 ? [way[0], way[0]] : way;
    let length = 0;
    for (let at = 1; at < corners.length; at++) {
      const fault = gauge.faultOf(corners[at - 1], corners[at], onRoads);
      if (fault) return fault;
      length += gauge.ruler.between(corners[at - 1], corners[at]);
    }
    // Roads have lengths of their own, and pass near the points.
    if (onRoads || corners.length === 0) return undefined;
    const isAt = (point: number, corner: Corner): boolean =>
      gauge.ruler.between([x[point], y[point]], corner) <= MOST_SEAMS * gauge.seam + TOLERANCE * length;
    if (!isAt(from, corners[0]) || !isAt(to, corners[corners.length - 1])) return 'does not join its points';
    const given = metric.distance(from, to);
    return Math.abs(given - length) > TOLERANCE * (length + Number(geographic))
      ? `counts as ${given} long, but its corners make it ${length}`
      : undefined;
  };

  const closed = result.format === 'sweepcover-plan';
  const indices = new Map(ids.map((id, point) => [id, point]));
  const reasons = new Map(site?.leftOut.map(({ id, reason }) => [id, reason]));
  const problems: string[] = [];
  for (const [index, { stops }] of (closed ? result.routes : result.paths).entries()) {
    const track = `${closed ? 'route' : 'path'} ${index + 1}`;
    for (const [at, id] of stops.entries()) {
      if (problems.length === MOST_PROBLEMS) return problems;
      if (reasons.has(id)) problems.push(`${track} stops at ${quote(id)}, which is ${reasons.get(id)}`);
      const next = stops[at + 1] ?? (closed ? stops[0] : id);
      const [from, to] = [indices.get(id), indices.get(next)];
      const fault = from !== undefined && to !== undefined && faultOf(from, to);
      if (fault) problems.push(`on ${track}, the leg from ${quote(id)} to ${quote(next)} ${fault}`);
    }
  }
  return problems;
}

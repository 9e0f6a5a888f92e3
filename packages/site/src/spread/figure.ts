// Areas and lines as points.
import { InputError } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import { Chart } from '../chart/chart.js';
import { discAround } from '../chart/disc.js';
import type { Stretch } from '../chart/edges.js';
import { along, distance, Straightener } from '../chart/globe.js';
import { offset } from '../chart/offset.js';
import { areaOf, boxOf, edgesOf, type Region, regionOf, shared, span } from '../chart/region.js';
import { leastMargin } from '../ground/open-ground.js';
import type { Corner, Figure, Polygon } from '../shapes.js';
import { fill } from './lattice.js';

/** Outlines are followed to within this share of the spacing. */
export const PRECISION = 1e-3;

/** The part of a site that is open. */
export interface Opening {
  readonly chart: Chart;
  readonly region: Region;
  openStretches(from: Corner, to: Corner): Stretch[];
}

/** Points that are counted before they are made. */
export interface Draft {
  readonly estimate: number;
  points(clock: Clock): Corner[];
}

/** The rings that can bear on what lies within another region. */
function near(region: Region, other: Region): Region {
  const [west, south, east, north] = boxOf(other.flat());
  return region.filter((ring) => {
    const box = boxOf(ring);
    return box[0] <= east && box[1] <= north && box[2] >= west && box[3] >= south;
  });
}

function draftArea(polygons: readonly Polygon[], spacing: number, chart: Chart, open?: Region): Draft {
  const straightener = new Straightener(chart.geographic, PRECISION * spacing);
  const outlines = polygons.map((rings) => rings.map((ring) => straightener.ring(ring)));
  const whole = regionOf(outlines, chart);
  if (whole.length === 0)
    throw new InputError('its polygon has no area; mend its corners, or make it a line');
  // No point may round to the outside.
  const inner = offset(whole, chart, leastMargin(chart, PRECISION * spacing) + straightener.bulge);
  const own = inner.length > 0 ? inner : whole;
  const region = open ? shared(own, near(open, own)) : own;
  const steps = spacing / chart.unit;
  const area = region.reduce((sum, ring) => sum + areaOf(ring), 0);
  const edge = edgesOf(region).reduce((sum, [a, b]) => sum + span(a, b), 0);
  return {
    // A thin shape needs points for its length, whatever its area.
    estimate: Math.max(area / steps ** 2, edge / (4 * steps)),
    points: (clock) => fill(region, steps, clock).map((point) => chart.corner(point)),
  };
}

/** A piece of an edge. */
interface Piece {
  readonly length: number;
  at(share: number): Corner;
}

/** The unbroken runs of a line that lie in the open. */
function runsOf(line: readonly Corner[], geographic: boolean, opening?: Opening): Piece[][] {
  const runs: Piece[][] = [];
  let joined = false;
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const stretches: Stretch[] = opening?.openStretches(from, to) ?? [[0, 1]];
    for (const [start, end] of stretches) {
      if (!joined || start > 0) runs.push([]);
      runs[runs.length - 1].push({
        length: (end - start) * distance(from, to, geographic),
        at: (share) => along(from, to, start + share * (end - start), geographic),
      });
    }
    joined = stretches.at(-1)?.[1] === 1;
  }
  return runs;
}

/** A run is cut into equal parts no longer than the spacing, with a point in the middle of each. */
function draftRun(run: readonly Piece[], spacing: number): Draft {
  const total = run.reduce((sum, { length }) => sum + length, 0);
  const count = Math.max(1, Math.ceil(total / spacing - 1e-3));
  const points = (): Corner[] => {
    let [piece, passed] = [0, 0];
    return Array.from({ length: count }, (_, index) => {
      const goal = ((index + 0.5) * total) / count;
      while (piece < run.length - 1 && passed + run[piece].length < goal) passed += run[piece++].length;
      return run[piece].at((goal - passed) / run[piece].length || 0);
    });
  };
  return { estimate: count, points };
}

export function draftsOf(
  { polygons, lines }: Figure,
  spacing: number,
  geographic: boolean,
  opening?: Opening,
): Draft[] {
  const straightener = new Straightener(geographic, PRECISION * spacing);
  const runs = lines.flatMap((line) => runsOf(straightener.line(line), geographic, opening));
  const drafts = runs.map((run) => draftRun(run, spacing));
  const corners = polygons.flat(2);
  if (corners.length === 0) return drafts;
  const { centre, radius } = discAround(corners, geographic);
  const chart = opening?.chart ?? new Chart({ centre, radius: 1.1 * radius || 1 }, geographic);
  if (corners.every((corner) => chart.shows(corner)))
    return [draftArea(polygons, spacing, chart, opening?.region), ...drafts];
  if (corners.every((corner) => !chart.shows(corner))) return drafts;
  throw new InputError('its polygon reaches more than 8,000 km from the middle of the site; split it');
}

// What is left of a site once its zones, its walls and the clearance are taken away.
// A saved plan is verified against lengths from this model, so a change to its sides or margins makes those fail.
import { InputError } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import { type Chart, rounded } from '../chart/chart.js';
import { Straightener } from '../chart/globe.js';
import { joined, offset, SHARP } from '../chart/offset.js';
import { type Region, type Ring, regionOf, shared, without } from '../chart/region.js';
import { checkLimit } from '../limits.js';
import type { Circle, Terrain, Zone } from '../shapes.js';
import { floorOutline } from './floor-outline.js';

export interface OpenGround {
  readonly chart: Chart;
  readonly region: Region;
  readonly isFloor: boolean;
  /** How much farther than the clearance the region keeps from the edges. It closes the seams of touching zones. */
  readonly margin: number;
}

const CIRCLE_SIDES = 64;
const MOST_CIRCLE_SIDES = 1024;
const ARC_SIDES = 32;
/** Past this many corners, arcs have half the sides. */
const MANY_CORNERS = 10_000;
const MARGIN_STEPS = 16;
/** Autopilots keep positions to about a centimetre. */
const MARGIN_METRES = 0.01;

/** The least margin that outweighs all rounding. `precision` is a length to stay within if that can be done. */
export function leastMargin({ unit, geographic }: Chart, precision: number): number {
  return Math.max(MARGIN_STEPS * unit, geographic ? Math.min(MARGIN_METRES, precision) : 0);
}

/** A regular polygon that lies wholly on the open side of a circle. */
function circleRing({ centre, radius }: Circle, inclusion: boolean, chart: Chart, precision: number): Ring {
  let sides = CIRCLE_SIDES;
  while (sides < MOST_CIRCLE_SIDES && radius * (1 - Math.cos(Math.PI / sides)) > 2 * precision) sides *= 2;
  const [middle, stretch] = [chart.point(centre), inclusion ? 1 : 1 / Math.cos(Math.PI / sides)];
  return Array.from({ length: sides }, (_, side) =>
    chart.step(middle, (Math.PI * (2 * side + (inclusion ? 0 : 1))) / sides, radius, stretch),
  );
}

function square({ reach }: Chart): Ring {
  return [-1, 1, 1, -1].map((x, at) => ({ x: x * reach, y: at < 2 ? -reach : reach }));
}

/** `slack` widens the margin by some steps of the grid, so that rounding falls differently. */
export function openGround(
  { zones = [], floor, clearance = 0 }: Terrain,
  chart: Chart,
  { precision, slack, clock }: { precision: number; slack: number; clock: Clock },
): OpenGround {
  checkLimit(
    'corners of zones',
    zones.reduce((sum, { polygons }) => sum + polygons.flat(2).length, 0),
  );
  const straightener = new Straightener(chart.geographic, precision);
  const outlines = zones.map(({ polygons }) =>
    polygons.map((rings) => rings.map((ring) => straightener.ring(ring))),
  );
  const margin = leastMargin(chart, precision) + straightener.bulge + slack * chart.unit;
  let corners = 0;
  const regionOfZone = ({ name, inclusion, circle }: Zone, index: number): Region => {
    const polygons = outlines[index];
    const region = circle ? [circleRing(circle, inclusion, chart, precision)] : regionOf(polygons, chart);
    if (region.length === 0)
      throw new InputError(`the zone ${JSON.stringify(name)} has no area; mend its corners, or remove it`);
    corners += region.reduce((sum, ring) => sum + ring.length, 0);
    checkLimit('corners of zones', corners);
    return inclusion && polygons.length > 1 ? joined(region, chart, margin) : region;
  };
  const regions = zones.map(regionOfZone);
  const fences = regions.filter((_, index) => zones[index].inclusion);
  if (floor)
    fences.push(floorOutline(floor).map((ring) => ring.map((corner) => rounded(chart.point(corner)))));
  const bare = without(
    fences.length > 0 ? fences.reduce(shared) : [square(chart)],
    regions.filter((_, index) => !zones[index].inclusion).flat(),
  );
  clock.throwIfExpired();
  const many = bare.reduce((sum, ring) => sum + ring.length, 0) > MANY_CORNERS;
  const sides = clearance > margin ? ARC_SIDES / (many ? 2 : 1) : SHARP;
  return {
    chart,
    margin,
    isFloor: floor !== undefined,
    region: offset(bare, chart, clearance + margin, sides),
  };
}

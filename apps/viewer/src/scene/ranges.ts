import type { PlanSettings } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { extent, type Frame, METRES_PER_DEGREE } from './frame.js';
import { circleToMap } from './site.js';

const MOST_RINGS = 200;
/** A ring round a pole, or round half the world, is no ring on the map. */
const LAST_LATITUDE = 85;

/** The time that a sensor can spend on its way out and back: on one battery, and in a lap that the whole fleet keeps up. */
function travelTime(settings: PlanSettings, { periods }: Places): number {
  const {
    fleet,
    period = 0,
    periodFactor = 1,
    dwell = 0,
    endurance = Infinity,
    recharge = 0,
    reserve = 0,
    aircraft,
  } = settings;
  const longest = periods ? extent(Array.from(periods, (own) => own ?? period))[1] : period;
  const lap = longest * periodFactor * fleet.reduce((sum, { count }) => sum + count, 0) - recharge;
  const lands = aircraft && (endurance < Infinity || recharge > 0);
  const height = lands ? (aircraft.altitude ?? 0) * (1 / aircraft.climb + 1 / aircraft.descent) : 0;
  return Math.min(lap, endurance * (1 - reserve)) - height - dwell;
}

/** Round each base, how far the fastest sensor can go in a straight line, stay, and come back. */
export function rangesOf(
  settings: PlanSettings,
  places: Places,
  bases: readonly number[],
  frame: Frame,
): number[][] {
  const { layout, unit, metric, site, roads, columns } = places;
  const asDrawn =
    metric.kind === 'planar' || metric.kind === 'geographic' || site || (roads && !columns.length);
  if (!layout || !asDrawn || unit === 'seconds' || (layout.geographic && unit !== 'metres')) return [];
  const radius = (extent(settings.fleet.map(({ speed }) => speed))[1] * travelTime(settings, places)) / 2;
  const fits = (base: number): boolean =>
    radius > 0 &&
    (!layout.geographic ||
      Math.abs(layout.y[base]) + radius / METRES_PER_DEGREE < LAST_LATITUDE ||
      frame.kind === 'polar');
  return bases
    .slice(0, MOST_RINGS)
    .filter(fits)
    .map((base) => circleToMap(frame, { centre: [layout.x[base], layout.y[base]], radius }));
}

import { type Disc, discAround } from '../chart/disc.js';
import { distance } from '../chart/globe.js';
import type { Corner, Terrain, Zone } from '../shapes.js';
import { floorCorner } from './floor-outline.js';

/** The zones that can matter, and a disc that holds them and every shortest way. */
export interface Scope extends Disc {
  readonly zones: readonly Zone[];
}

/**
 * No shortest way leaves a disc that holds its ends and that no zone reaches into from outside. So of a whole
 * country's zones, only those near the places need be modelled.
 */
export function scopeOf(terrain: Terrain, places: readonly Corner[]): Scope {
  const { geographic = false, zones = [], floor, clearance = 0 } = terrain;
  const discs = zones.map(({ circle, polygons }) => circle ?? discAround(polygons.flat(2), geographic));
  const fences = discs.filter((_, index) => zones[index].inclusion);
  if (floor) {
    const { width, height, resolution } = floor;
    const radius = (resolution * Math.hypot(width, height)) / 2;
    fences.push({ centre: floorCorner(floor, width / 2, height / 2), radius });
  }
  const home = fences.sort((a, b) => a.radius - b.radius)[0] ?? discAround(places, geographic);
  const spans = discs.map(({ centre, radius }, index) => {
    // On the globe, an edge may bow out of the disc around the corners.
    const [away, wide] = [distance(home.centre, centre, geographic), 1.1 * radius + 2 * clearance];
    return { index, near: away - wide, far: away + wide };
  });
  let radius = fences.reduce(
    (far, fence) => Math.max(far, distance(home.centre, fence.centre, geographic) + fence.radius),
    home.radius,
  );
  const taken = new Set<number>();
  for (const { index, near, far } of spans.sort((a, b) => a.near - b.near)) {
    if (!zones[index].inclusion && near > 1.1 * (fences.length > 0 ? home.radius : radius)) continue;
    taken.add(index);
    radius = Math.max(radius, far);
  }
  return {
    centre: home.centre,
    radius: 1.02 * radius + 2 * clearance + (geographic ? 1 : radius > 0 ? 0 : 1),
    zones: zones.filter((_, index) => taken.has(index)),
  };
}

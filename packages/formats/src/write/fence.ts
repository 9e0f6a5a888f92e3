// The user's zones and rally points, as QGroundControl holds them.
import type { Corner, Polygon, Zone } from '@sweepcover/site';
import type { Places } from '../places.js';
import type { SiteFacts } from '../site/facts.js';
import type { Waypoint } from './itinerary.js';
import { longitudeNear, wrapLongitude } from './sphere.js';

type Ring = readonly Corner[];
type LatitudeLongitude = readonly [number, number];

interface Shape {
  readonly version: 1;
  readonly inclusion: boolean;
}

export interface Fence {
  readonly polygons: readonly (Shape & { readonly polygon: readonly LatitudeLongitude[] })[];
  readonly circles: readonly (Shape & {
    readonly circle: { readonly center: LatitudeLongitude; readonly radius: number };
  })[];
  readonly rallyPoints: readonly (readonly number[])[];
}

/** What ArduPilot stores on a small board. */
const MOST_CORNERS = 70;
/** This many waypoints vote on which part of a zone a flight is in, as one may lie on an edge. */
const VOTERS = 25;

const swapped = ([x, y]: readonly number[]): LatitudeLongitude => [
  y,
  Math.abs(x) > 180 ? wrapLongitude(x) : x,
];

/** Open, clockwise, with no corner twice in a row, and with longitudes that run on past ±180. */
function tidied(ring: Ring): Ring {
  const corners: Corner[] = [];
  for (const [i, [x, y]] of ring.entries()) {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    if (x !== nextX || y !== nextY) corners.push([longitudeNear(x, corners.at(-1)?.[0] ?? x), y]);
  }
  const clockwise = corners.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = corners[(i + 1) % corners.length];
    return sum + (nextX - x) * (nextY + y - 2 * corners[0][1]);
  }, 0);
  return clockwise >= 0 ? corners : [corners[0], ...corners.slice(1).reverse()];
}

function holds(ring: Ring, [longitude, y]: Corner): boolean {
  const x = longitudeNear(longitude, ring[0][0]);
  let inside = false;
  for (const [i, [ax, ay]] of ring.entries()) {
    const [bx, by] = ring[(i + 1) % ring.length];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  }
  return inside;
}

/** The polygons as the user gave them, unless their outline shows that they touch or cross. */
function partsOf(given: readonly Polygon[], outline = given): Polygon[] {
  const corners = new Set(given.flat(2).map(String));
  const same =
    outline.flat().length === given.flat().length &&
    outline.flat(2).every((corner) => corners.has(String(corner)));
  return (same ? given : outline)
    .map((polygon) => polygon.map(tidied))
    .filter(([outer]) => outer?.length >= 3)
    .map((rings) => rings.filter((ring) => ring.length >= 3));
}

/**
 * A fence has no holes, and an aircraft must be inside all of its inclusions at once. So of a zone to stay in, only
 * the part that the flight is in goes, and a hole of a zone to avoid that the flight is in becomes an inclusion.
 */
function ringsFor(
  inclusion: boolean,
  parts: readonly Polygon[],
  voters: Ring,
): [ring: Ring, inclusion: boolean][] {
  const votes = (ring: Ring): number => voters.filter((voter) => holds(ring, voter)).length;
  if (!inclusion) {
    return parts.map(([outer, ...holes]) => {
      const home = holes.find((hole) => votes(hole) > voters.length - votes(outer));
      return home ? [home, true] : [outer, false];
    });
  }
  const scores = parts.map(([outer, ...holes]) =>
    holes.reduce((sum, hole) => sum - votes(hole), votes(outer)),
  );
  const home = parts[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), -Infinity))] ?? [];
  return home.map((ring, index) => [ring, index === 0]);
}

/** Gives each mission of a plan its fence, and then says what the user should know of them. */
export class Fences {
  private readonly site: SiteFacts | undefined;
  private readonly zones: readonly (Zone & { readonly parts: readonly Polygon[] })[];
  private mostCorners = 0;

  constructor({ site }: Places) {
    this.site = site;
    this.zones =
      site?.zones.map((zone, i) => ({ ...zone, parts: partsOf(zone.polygons, site.outlines?.[i]) })) ?? [];
  }

  around(waypoints: readonly Waypoint[]): Fence {
    const stride = Math.ceil(waypoints.length / VOTERS);
    const voters = waypoints.filter((_, i) => i % stride === 0).map(({ position }) => position);
    const rings = this.zones.flatMap(({ inclusion, parts }) => ringsFor(inclusion, parts, voters));
    const corners = rings.reduce((sum, [ring]) => sum + ring.length, 0);
    this.mostCorners = Math.max(this.mostCorners, corners);
    return {
      polygons: rings.map(([ring, inclusion]) => ({ version: 1, inclusion, polygon: ring.map(swapped) })),
      circles: this.zones.flatMap(({ inclusion, circle }) =>
        circle
          ? { version: 1, inclusion, circle: { center: swapped(circle.centre), radius: circle.radius } }
          : [],
      ),
      rallyPoints: this.site?.rallyPoints.map((point) => [...swapped(point), point[2]]) ?? [],
    };
  }

  warnings(): string[] {
    const { site, zones, mostCorners } = this;
    const missing = [zones.length === 0 && 'fence', !site?.rallyPoints.length && 'rally points'].filter(
      Boolean,
    );
    const warnings: string[] = [];
    if (missing.length > 0) {
      warnings.push(
        `the missions have no ${missing.join(' or ')}, so an upload clears any on the aircraft: to keep yours, give the .plan that holds them with --within or --avoid`,
      );
    }
    if (zones.length > 0 && site?.clearance === 0)
      warnings.push('with no --clearance a route may touch the fence, and a breach sets off the failsafe');
    if (mostCorners > MOST_CORNERS)
      warnings.push(
        `the fence has up to ${mostCorners} corners, and some autopilots store only ${MOST_CORNERS}`,
      );
    return warnings;
  }
}

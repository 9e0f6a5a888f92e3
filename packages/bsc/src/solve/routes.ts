import { loopLength } from '@sweepcover/graph-metric';
import { capacityOf, type Team, workloadOf } from '@sweepcover/route-search/internal';
import type { Plan, Route, SensorGroup } from '../problem/plan.js';
import type { Site } from '../problem/site.js';
import { verify } from '../replay/verify.js';

/** The routes of teams that fit, the one with the most stops first. Each keeps only the sensors that it needs. */
export function routesOf(site: Site, fleet: readonly SensorGroup[], teams: readonly Team[]): Route[] {
  const numbers = new Map<number, number[]>();
  let number = 1;
  for (const { count, speed } of fleet) {
    const own = numbers.get(speed) ?? [];
    for (let i = 0; i < count; i++) own.push(number++);
    numbers.set(speed, own);
  }
  for (const own of numbers.values()) own.reverse();

  return teams
    .toSorted((a, b) => b.stops.length - a.stops.length)
    .map(({ stops, speeds }) => {
      const length = loopLength(site.metric, stops);
      const stay = stops.length > 1 ? site.stay(stops) : 0;
      const headway = site.headway(stops);
      const enough = speeds.findIndex(
        (speed, i) => workloadOf(length, stay, speed) <= capacityOf(i + 1, speed, headway),
      );
      const members = enough < 0 ? speeds : speeds.slice(0, enough + 1);
      const speed = members[members.length - 1];
      const measured = site.measure(stops, speed);
      return {
        stops: stops.map((stop) => site.ids[stop]),
        ...measured,
        speed,
        sensors: members.map((own, i) => ({
          number: numbers.get(own)?.pop() as number,
          offset: (measured.lapTime * i) / members.length,
        })),
      };
    });
}

/** A route with the figures that it has on this site, and its sensors as far round the lap as they were. */
export function remeasured(site: Site, route: Route): Route {
  const stops = route.stops.flatMap((id) => site.indexOf.get(id) ?? []);
  if (!(route.speed > 0 && route.lapTime > 0)) return route;
  const measured = site.measure(stops, route.speed);
  const stretch = measured.lapTime / route.lapTime;
  const sensors = route.sensors.map((sensor) => ({ ...sensor, offset: sensor.offset * stretch }));
  return { ...route, ...measured, sensors };
}

/**
 * An earlier plan as teams of today's points and sensors. Points that are gone are skipped, and the routes with
 * the most stops for each sensor are staffed first. The teams need not fit.
 */
export function teamsOf(
  site: Site,
  speeds: readonly number[],
  plan: Plan,
  unreachable: readonly number[],
): Team[] {
  const taken = new Set(unreachable);
  const bases = new Set(site.bases);
  return staff(site, speeds, plan, (point) => {
    if (taken.has(point)) return false;
    if (!bases.has(point)) taken.add(point);
    return true;
  });
}

/** The same, but a point keeps all its visits on the route that serves it best. */
export function lapsOf(
  site: Site,
  speeds: readonly number[],
  plan: Plan,
  unreachable: readonly number[],
): Team[] {
  const lost = new Set(unreachable);
  const bases = new Set(site.bases);
  const { points } = verify(site.ground, { ...plan, settings: site.settings([]) }, site.rules);
  const servers = points.map(({ route }) => (route === null ? undefined : plan.routes[route]));
  return staff(site, speeds, plan, (point, route) => {
    servers[point] ??= route;
    return bases.has(point) || (!lost.has(point) && servers[point] === route);
  });
}

function staff(
  site: Site,
  speeds: readonly number[],
  plan: Plan,
  keeps: (point: number, route: Route) => boolean,
): Team[] {
  const spare = speeds.toReversed();
  const teams: Team[] = [];
  const yieldOf = (route: Route): number => route.stops.length / route.sensors.length;
  for (const route of plan.routes.toSorted((a, b) => yieldOf(b) - yieldOf(a))) {
    const stops: number[] = [];
    for (const id of route.stops) {
      const point = site.indexOf.get(id);
      if (point !== undefined && keeps(point, route)) stops.push(point);
    }
    // The slowest sensors that keep up with the old pace, or else the fastest that are left.
    const fastEnough = spare.findIndex((speed) => speed >= route.speed);
    const first = Math.max(
      0,
      Math.min(fastEnough < 0 ? Infinity : fastEnough, spare.length - route.sensors.length),
    );
    const members = stops.length > 0 ? spare.splice(first, route.sensors.length).reverse() : [];
    if (members.length > 0) teams.push({ stops, speeds: members });
  }
  return teams;
}

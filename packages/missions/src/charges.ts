// What a plan takes when an aircraft flies it.

import { type Aircraft, type Plan, replay, verify } from '@sweepcover/bsc';
import { formatNumber, type Places } from '@sweepcover/formats';
import { checkPlaces } from '@sweepcover/formats/internal';
import { checkObject } from '@sweepcover/graph-metric/internal';
import { aircraftOf, speedWarnings } from './aircraft.js';
import { Roster } from './roster.js';

/**
 * The same routes as an aircraft flies them: each lap takes its time, and each sensor is as far round it as before.
 * `verify` says whether the periods and the battery still hold.
 */
export function flownBy(aircraft: Aircraft, plan: Plan, places: Places): Plan {
  checkObject('aircraft', aircraft);
  checkObject('plan', plan, 'a patrol plan');
  checkPlaces(places);
  const settings = { ...plan.settings, aircraft };
  const motion = replay(places.metric, { ...plan, settings }, places);
  const routes = plan.routes.map((route, index) => {
    const { lapTime } = motion.lap(index);
    const stretch = route.lapTime > 0 ? lapTime / route.lapTime : 0;
    const sensors = route.sensors.map((sensor) => ({ ...sensor, offset: sensor.offset * stretch }));
    return { ...route, lapTime, sensors };
  });
  const total = places.ids.reduce((sum, _, point) => sum + (places.weights?.[point] ?? 1), 0);
  return {
    ...plan,
    settings,
    routes,
    upperBound: isNimbler(aircraft, plan.settings.aircraft) ? total : plan.upperBound,
  };
}

/** A bound that was proven for one aircraft says nothing of a nimbler one. */
function isNimbler(aircraft: Aircraft, other: Aircraft | undefined): boolean {
  const vertical = ({ altitude = 0, climb, descent }: Aircraft): number =>
    altitude / climb + altitude / descent;
  return (
    other != null && (aircraft.acceleration > other.acceleration || vertical(aircraft) < vertical(other))
  );
}

const seconds = (time: number): string => `${formatNumber(Math.round(time))} s`;

/** For a plan that was made with no aircraft: what its missions would take on PX4 as it comes. */
export function unchargedWarnings(roster: Roster, altitude: number): string[] {
  const { plan } = roster;
  const { places, points } = roster.sheet;
  if (plan.settings.aircraft) return [];
  const aircraft = aircraftOf('px4', { altitude });
  const flown = flownBy(aircraft, plan, places);
  const waits = verify(places.metric, flown, places).points.map(({ longestWait }) => longestWait ?? 0);
  const strain = (point: number): number => waits[point] / roster.periodOf(point);
  const worst = waits.reduce((most, _, point) => (strain(point) > strain(most) ? point : most), 0);
  if (waits[worst] === 0) return [];
  const facts = [
    `a period of ${seconds(points[worst].longestWait ?? 0)} would take about ${seconds(waits[worst])}`,
  ];

  const { endurance, reserve = 0 } = plan.settings;
  if (endurance !== undefined) {
    const longest = new Roster(flown, places, {}).missions.reduce(
      (most, { circuit, from, to }) => Math.max(most, circuit.arrival(to) - circuit.departure(from)),
      0,
    );
    const usable = endurance * (1 - reserve);
    const verdict =
      longest > usable ? `${Math.max(1, Math.round(100 * (longest / usable - 1)))}% over` : 'within';
    const limit = `the endurance of ${seconds(usable)}${reserve > 0 ? ' that the reserve leaves' : ''}`;
    facts.push(`the longest sortie about ${seconds(longest)} of battery, ${verdict} ${limit}`);
  }
  return [
    `the plan does not count braking, climb or descent: with PX4's defaults ${facts.join(', and ')}; plan with an aircraft (--aircraft) to count them`,
    ...speedWarnings(flown),
  ];
}

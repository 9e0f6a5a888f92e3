import {
  checkWaypointCount,
  type Itinerary,
  itinerariesOf,
  lapFromStart,
  type Waypoint,
} from './itinerary.js';
import { layoutOf, legCorners } from './route-line.js';
import type { Sheet, Track } from './sheet.js';
import { type Position, wrapLongitude } from './sphere.js';
import { decimal, escapeXml } from './xml.js';

const element = (tag: string, text: string | undefined): string =>
  text ? `<${tag}>${escapeXml(text)}</${tag}>` : '';

/** Where one sensor goes. */
interface SensorRoute {
  readonly sensor: number;
  /** The index of its route. */
  readonly route: number;
  readonly waypoints: readonly Waypoint[];
  readonly description?: string;
}

function place(tag: string, [longitude, latitude]: Position, content: string): string {
  const lon = decimal(wrapLongitude(longitude));
  return `<${tag} lat="${decimal(latitude)}" lon="${lon === '180' ? '-180' : lon}">${content}</${tag}>`;
}

/** From where the sensor starts, once round, and back to there. */
function roundTrip(itinerary: Itinerary): Waypoint[] {
  const { start, lap } = itinerary;
  if (lap.length === 1) return [start];
  const trip = [start, ...lapFromStart(itinerary)];
  return trip[trip.length - 1].position === start.position ? trip : [...trip, start];
}

function openTrip({ places }: Sheet, { stops }: Track): Waypoint[] {
  return stops.flatMap((point, index) => {
    const [position, ...corners] = legCorners(places, point, stops[index + 1] ?? point);
    return [
      { position, point, hold: 0 },
      ...corners.slice(0, -1).map((corner) => ({ position: corner, hold: 0 })),
    ];
  });
}

function steadyRoutes(sheet: Sheet): SensorRoute[] {
  const itineraries = itinerariesOf(sheet);
  checkWaypointCount(itineraries);
  return itineraries.map((itinerary) => ({ ...itinerary, waypoints: roundTrip(itinerary) }));
}

/** A waypoint for each point, then a route for each sensor or each open path. */
export function writeGpx(sheet: Sheet, sensors: readonly SensorRoute[] = steadyRoutes(sheet)): string {
  const { ids, names } = sheet.places;
  const { x, y } = layoutOf(sheet.places);
  const waypoints = sheet.points.map(({ covered }, point) => {
    const content = element('name', ids[point]) + element('desc', names?.[point]);
    return place('wpt', [x[point], y[point]], `${content}<type>${covered ? 'covered' : 'uncovered'}</type>`);
  });
  // The sensors of a team share their waypoints, so each is written out once.
  const written = new Map<Waypoint, string>();
  const routePoint = (waypoint: Waypoint): string => {
    const { position, point } = waypoint;
    const text =
      written.get(waypoint) ??
      place('rtept', position, point === undefined ? '' : element('name', ids[point]));
    written.set(waypoint, text);
    return text;
  };
  const route = (name: string, number: number, trip: readonly Waypoint[], about?: string): string =>
    `<rte><name>${name}</name>${element('desc', about)}<number>${number}</number>\n${trip.map(routePoint).join('\n')}\n</rte>`;
  const routes = sheet.plan
    ? sensors.map((it) =>
        route(`Sensor ${it.sensor} on route ${it.route + 1}`, it.sensor, it.waypoints, it.description),
      )
    : sheet.tracks.map((track, index) => route(`Path ${index + 1}`, index + 1, openTrip(sheet, track)));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="sweepcover" xmlns="http://www.topografix.com/GPX/1/1">',
    ...waypoints,
    ...routes,
    '</gpx>\n',
  ].join('\n');
}

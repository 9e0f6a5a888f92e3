// One picture of the patrol for Google Earth.
import type { Layout } from '@sweepcover/formats';
import { colourOf, escapeXml, labelOf } from '@sweepcover/formats/internal';
import { waypointsOf } from '../flight.js';
import type { Roster, Trip } from '../roster.js';
import { coordinatesOf, element, kmlFile } from './markup.js';

const named = (text: string): string => element('name', escapeXml(text));
const folder = (name: string, placemarks: readonly string[]): string[] =>
  placemarks.length > 0 ? [element('Folder', named(name), placemarks)] : [];

/** KML has a colour's bytes in the order alpha, blue, green, red. */
function lineStyle(route: number): string {
  const colour = colourOf(route).replace(/#(..)(..)(..)/, 'ff$3$2$1');
  return element('Style', element('LineStyle', element('color', colour), element('width', 3)));
}

function line(roster: Roster, trip: Trip, altitude: number | undefined): string {
  const places = waypointsOf(roster, trip).map(({ position }) => coordinatesOf(position));
  const aloft = places.map((place) => `${place},${altitude ?? 0}`);
  const touchesDown = roster.lands && altitude !== undefined;
  const path = touchesDown ? [`${places[0]},0`, ...aloft, `${places.at(-1)},0`] : aloft;
  const { route } = trip.circuit;
  return element(
    'Placemark',
    named(roster.lands ? `Mission ${trip.mission}, on route ${route + 1}` : `Route ${route + 1}`),
    lineStyle(route),
    element(
      'LineString',
      altitude === undefined ? element('tessellate', 1) : element('altitudeMode', 'relativeToGround'),
      element('coordinates', path.join(' ')),
    ),
  );
}

/** A line for each sortie, or with no battery for each route, and the points by what becomes of them. */
export function writeKml(roster: Roster, altitude: number | undefined): string {
  const { places, points, bases } = roster.sheet;
  const { x, y } = places.layout as Layout;
  const laps = new Map(roster.missions.map((trip) => [trip.circuit, trip]));
  const trips = roster.lands ? roster.missions : [...laps.values()].filter(({ circuit }) => !circuit.parked);
  const pin = (point: number): string =>
    element(
      'Placemark',
      named(labelOf(places, point)),
      element('Point', element('coordinates', coordinatesOf([x[point], y[point]]))),
    );
  const others = (covered: boolean): string[] =>
    [...points.keys()].filter((point) => !bases.has(point) && points[point].covered === covered).map(pin);
  return kmlFile([
    named('Patrol'),
    ...folder(
      roster.lands ? 'Sorties' : 'Routes',
      trips.map((trip) => line(roster, trip, altitude)),
    ),
    ...folder('Bases', [...bases].map(pin)),
    ...folder('Covered points', others(true)),
    ...folder('Uncovered points', others(false)),
  ]);
}

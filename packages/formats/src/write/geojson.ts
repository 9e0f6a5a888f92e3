import { whyUncovered } from '@sweepcover/bsc';
import { layoutOf, routeLine } from './route-line.js';
import type { Sheet } from './sheet.js';
import { cutAtAntimeridian, type Position } from './sphere.js';

/** GeoJSON means degrees. The `crs` of its 2008 edition is the only way to say that these are not. */
const LOCAL_CRS = { type: 'name', properties: { name: 'LOCAL_CS["planar"]' } };

function feature(geometry: object, properties: object, id?: string): string {
  return JSON.stringify({ type: 'Feature', id, geometry, properties });
}

function lineGeometry(line: Position[], geographic: boolean): object {
  const parts = geographic ? cutAtAntimeridian(line) : [line];
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}

/** A line for each route, then a feature for each point. */
export function writeGeoJson(sheet: Sheet): string {
  const { places, plan } = sheet;
  const { x, y, geographic } = layoutOf(places);
  const kind = plan ? 'route' : 'path';
  const lines: string[] = [];
  // A route that stays in one place is told by its point: a second Point would read back as another place.
  const parked = new Map<number, object>();
  for (const [index, { stops, closed, length }] of sheet.tracks.entries()) {
    const route = plan?.routes[index];
    const figures = {
      stops: stops.map((point) => places.ids[point]),
      length,
      lapTime: route?.lapTime,
      speed: route?.speed,
      sensors: route?.sensors.map(({ number }) => number),
    };
    const line = routeLine(places, stops, { closed });
    if (line.length === 1) parked.set(stops[0], figures);
    else lines.push(feature(lineGeometry(line, geographic), { kind, [kind]: index + 1, ...figures }));
  }
  const reasons = plan && whyUncovered(places.metric, plan, places);
  const points = sheet.points.map(({ covered, route, firstVisit, longestWait }, point) => {
    const id = places.ids[point];
    const properties = {
      kind: 'point',
      id,
      name: places.names?.[point],
      weight: places.weights?.[point] ?? 1,
      covered,
      [kind]: route === null ? null : route + 1,
      firstVisit,
      longestWait,
      whyUncovered: reasons?.[point],
      ...parked.get(point),
    };
    return feature({ type: 'Point', coordinates: [x[point], y[point]] }, properties, id);
  });
  const crs = geographic ? '' : `"crs":${JSON.stringify(LOCAL_CRS)},`;
  return `{"type":"FeatureCollection",${crs}"features":[\n${[...lines, ...points].join(',\n')}\n]}\n`;
}

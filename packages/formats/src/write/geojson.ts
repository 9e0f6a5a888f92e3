import { layoutOf, routeLine } from './route-line.js';
import type { Sheet, Track } from './sheet.js';
import { cutAtAntimeridian } from './sphere.js';

/** GeoJSON means degrees. The `crs` of its 2008 edition is the only way to say that these are not. */
const LOCAL_CRS = { type: 'name', properties: { name: 'LOCAL_CS["planar"]' } };

function feature(geometry: object, properties: object, id?: string): string {
  return JSON.stringify({ type: 'Feature', id, geometry, properties });
}

function trackGeometry({ places }: Sheet, { stops, closed }: Track): object {
  const line = routeLine(places, stops, { closed });
  if (line.length === 1) return { type: 'Point', coordinates: line[0] };
  const parts = layoutOf(places).geographic ? cutAtAntimeridian(line) : [line];
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}

/** A feature for each route, then one for each point. */
export function writeGeoJson(sheet: Sheet): string {
  const { places, plan } = sheet;
  const { x, y, geographic } = layoutOf(places);
  const kind = plan ? 'route' : 'path';
  const tracks = sheet.tracks.map((track, index) => {
    const route = plan?.routes[index];
    return feature(trackGeometry(sheet, track), {
      kind,
      [kind]: index + 1,
      stops: track.stops.map((point) => places.ids[point]),
      length: track.length,
      lapTime: route?.lapTime,
      speed: route?.speed,
      sensors: route?.sensors.map(({ number }) => number),
    });
  });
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
    };
    return feature({ type: 'Point', coordinates: [x[point], y[point]] }, properties, id);
  });
  const crs = geographic ? '' : `"crs":${JSON.stringify(LOCAL_CRS)},`;
  return `{"type":"FeatureCollection",${crs}"features":[\n${[...tracks, ...points].join(',\n')}\n]}\n`;
}

import { InputError } from '@sweepcover/graph-metric';
import { isObject, type JsonObject, membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { quote, type Reading, tick } from '../reading.js';
import type { Sites } from '../sites.js';
import { cellOf, featureError, MapPoints, type Properties } from './features.js';

const GEOMETRIES = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;
/** EPSG keeps most systems in degrees from 4000 to 4999; the later ones are national datums. */
const IN_DEGREES = /CRS:?(84|83|27)|^WGS ?84$|EPSG.*\b(4(?!087|088|647|839)\d{3}|6318|6668|6706|7844)$/i;

export interface Feature {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly geometry: unknown;
  readonly properties: Properties;
}

export function listIn(value: unknown, what: string, feature: number): unknown[] {
  if (Array.isArray(value)) return value;
  throw featureError(feature, `${what} must be a list, but is ${quote(value)}`);
}

function toFeature(item: unknown, index: number): Feature {
  const number = index + 1;
  const { type, id, geometry, properties } = membersOf(item);
  if (GEOMETRIES.test(cellOf(type))) return { number, geometry: item, properties: {} };
  if (type !== 'Feature' && geometry === undefined)
    throw featureError(number, `it is not a GeoJSON feature: its type is ${quote(type)}`);
  const own = membersOf(properties);
  const hasId = Object.keys(own).some((name) => name.toLowerCase() === 'id');
  return { number, geometry, properties: hasId || id === undefined ? own : { ...own, id } };
}

export function featuresOf(json: unknown): Feature[] {
  const { type, features } = membersOf(json);
  const items = Array.isArray(json) ? json : (features ?? [json]);
  if (Array.isArray(items) && (items[0] !== json || type !== undefined)) return items.map(toFeature);
  throw new InputError('the JSON is neither GeoJSON nor an OSRM table');
}

/** The coordinates of each geometry of one type in a feature, with those in multi-geometries and collections. */
export function partsOf(
  geometry: unknown,
  wanted: 'Point' | 'LineString',
  feature: number,
  depth = 0,
): unknown[] {
  if (geometry === null || geometry === undefined) return [];
  checkLimit('levels of nesting', depth);
  const { type, coordinates, geometries } = membersOf(geometry);
  if (!GEOMETRIES.test(cellOf(type)))
    throw featureError(feature, `its geometry has no known type: the type is ${quote(type)}`);
  if (type === wanted) return listIn(coordinates, 'coordinates', feature).length > 0 ? [coordinates] : [];
  if (type === `Multi${wanted}`) return listIn(coordinates, 'coordinates', feature);
  if (type !== 'GeometryCollection') return [];
  return listIn(geometries, 'geometries', feature).flatMap((part) =>
    partsOf(part, wanted, feature, depth + 1),
  );
}

function crsName(crs: JsonObject): string {
  const { name, code, href } = membersOf(crs.properties);
  return cellOf(name ?? href ?? `EPSG:${cellOf(code)}`).slice(0, 200);
}

/** Whether a `crs` member names a system that is not in degrees. */
export function isProjected(json: unknown, reading: Reading): boolean {
  const { crs } = membersOf(json);
  if (!isObject(crs) || IN_DEGREES.test(crsName(crs))) return false;
  const stretch = /\b(3857|900913|102100)\b/.test(crsName(crs))
    ? ', which Web Mercator stretches away from the equator'
    : '';
  reading.warn(
    `the crs ${quote(crsName(crs))} is not degrees, so distances are on a plane, in its units${stretch}`,
  );
  return true;
}

export function readGeoJsonSites(json: unknown, reading: Reading): Sites {
  const points = new MapPoints(reading);
  for (const { number, geometry, properties } of featuresOf(json)) {
    tick(reading, number);
    points.add(number, partsOf(geometry, 'Point', number), properties);
  }
  return points.sites('GeoJSON', isProjected(json, reading));
}

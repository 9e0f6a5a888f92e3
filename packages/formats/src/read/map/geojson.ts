import { InputError } from '@sweepcover/graph-metric';
import { isObject, type JsonObject, membersOf } from '../json.js';
import { quote } from '../reading.js';
import { cellOf, type Feature, featureError, GEOMETRIES, type Layer } from './layer.js';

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

function featuresOf(json: unknown): Feature[] {
  const { type, features } = membersOf(json);
  if (type === 'Topology')
    throw new InputError('it is TopoJSON, which is not read; convert it: ogr2ogr out.geojson in.json');
  const items = Array.isArray(json) ? json : (features ?? [json]);
  if (Array.isArray(items) && (items[0] !== json || type !== undefined)) return items.map(toFeature);
  throw new InputError(
    "the JSON is neither GeoJSON, a list of records, Overpass's nor a routing server's matrix",
  );
}

function crsOf({ crs }: JsonObject): string | undefined {
  if (!isObject(crs)) return typeof crs === 'string' ? crs : undefined;
  const { name, code, href } = membersOf(crs.properties);
  return cellOf(name ?? href ?? `EPSG:${cellOf(code)}`);
}

export function geoJsonLayer(json: unknown): Layer {
  return { format: 'GeoJSON', features: featuresOf(json), crs: crsOf(membersOf(json)), saysDegrees: true };
}

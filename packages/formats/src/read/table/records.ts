// JSON that is a list of records, as a table.
import { isObject, type JsonObject, membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { cellOf, GEOMETRIES } from '../map/layer.js';
import { propertyTable } from '../map/properties.js';
import { isFirstEdition, quote, type Reading, tick } from '../reading.js';
import type { Table } from './table.js';

const DEEPEST = 4;

/** Whether a value is a record, and no GeoJSON. */
function isRecord(value: unknown): value is JsonObject {
  if (
    !isObject(value) ||
    value.type === 'Feature' ||
    (GEOMETRIES.test(cellOf(value.type)) && ('coordinates' in value || 'geometries' in value))
  )
    return false;
  // A record may have a point under `geometry`. With any other shape there, it is a feature that lacks its type.
  const shape = cellOf(membersOf(value.geometry).type);
  return !('geometry' in value) || !('properties' in value || (GEOMETRIES.test(shape) && shape !== 'Point'));
}

const isRecordList = (value: unknown): value is unknown[] => Array.isArray(value) && isRecord(value[0]);

/** The list itself, or the longest that a server's reply wraps, as in `{"result": {"records": […]}}`. */
function listsIn(json: unknown, path: string, depth: number): { path: string; list: unknown[] }[] {
  if (isRecordList(json)) return [{ path, list: json }];
  if (!isRecord(json) || depth === DEEPEST) return [];
  return Object.entries(json).flatMap(([key, value]) =>
    listsIn(value, path ? `${path}.${key}` : key, depth + 1),
  );
}

/** Members of members become columns such as `location.latitude`, and a GeoJSON point becomes well-known text. */
function flatten(record: JsonObject, prefix: string, depth: number, into: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(record)) {
    const { type, coordinates } = membersOf(value);
    const isPair = (list: unknown): list is unknown[] =>
      Array.isArray(list) && [2, 3].includes(list.length) && list.every((item) => typeof item !== 'object');
    if (type === 'Point' && isPair(coordinates))
      into[prefix + key] = `SRID=4326;POINT (${coordinates.join(' ')})`;
    else if (isObject(value) && depth < DEEPEST) flatten(value, `${prefix + key}.`, depth + 1, into);
    else into[prefix + key] = isPair(value) ? `[${value.slice(0, 2).join(', ')}]` : value;
  }
}

/** Undefined for JSON of any other kind. Records count as rows, from 1. */
export function recordTable(json: unknown, reading: Reading): Table | undefined {
  const { features, elements, type } = membersOf(json);
  if (isFirstEdition(reading) || features !== undefined || elements !== undefined || type === 'Topology')
    return undefined;
  const [found, ...others] = listsIn(json, '', 0).sort((a, b) => b.list.length - a.list.length);
  if (!found) return undefined;
  if (others.length > 0)
    reading.warn(`the list ${quote(found.path)} was read, and not ${quote(others[0].path)}`);
  checkLimit('features', found.list.length);
  const records = found.list.map((item, index) => {
    tick(reading, index);
    const properties = Object.create(null);
    flatten(membersOf(item), '', 1, properties);
    return { number: index + 1, properties };
  });
  const table = propertyTable(records, {}, reading);
  return {
    ...table,
    noun: 'row',
    read(indices, limit) {
      checkLimit(limit, records.length);
      checkLimit('cells', records.length * indices.length);
      return table.read(indices, limit).map((column) => column && { ...column, noun: 'row' });
    },
  };
}

// The fence and the rally points of a QGroundControl plan.
import { InputError } from '@sweepcover/graph-metric';
import type { Corner, Zone } from '@sweepcover/site';
import { type JsonObject, membersOf } from '../read/json.js';
import { quote, type Reading } from '../read/reading.js';
import type { RallyPoint } from './facts.js';

export interface Fence {
  readonly zones: readonly Zone[];
  readonly rallyPoints: readonly RallyPoint[];
}

export function isGroundStationPlan(json: unknown): boolean {
  const { fileType, geoFence } = membersOf(json);
  return fileType === 'Plan' || geoFence !== undefined;
}

function refuse(what: string, expected: string, value: unknown): never {
  const found = Array.isArray(value) ? JSON.stringify(value).slice(0, 60) : quote(value);
  throw new InputError(`${what} must be ${expected}, but is ${found}`);
}

function listIn(what: string, value: unknown = []): unknown[] {
  return Array.isArray(value) ? value : refuse(what, 'a list', value);
}

function cornerOf(what: string, position: unknown): Corner {
  const [latitude, longitude] = Array.isArray(position) ? position : [];
  const fits = (value: unknown, most: number): boolean =>
    typeof value === 'number' && Math.abs(value) <= most;
  return fits(latitude, 90) && fits(longitude, 360)
    ? [longitude, latitude]
    : refuse(what, '[latitude, longitude]', position);
}

function sideOf(what: string, { inclusion }: JsonObject): boolean {
  return typeof inclusion === 'boolean'
    ? inclusion
    : refuse(`the inclusion of ${what}`, 'true or false', inclusion);
}

function ringOf(what: string, polygon: unknown): Corner[] {
  const ring = listIn(what, polygon).map((position) => cornerOf(`a corner of ${what}`, position));
  return ring.length >= 3 ? ring : refuse(what, 'three corners or more', polygon);
}

function zonesOf(plan: JsonObject, file: string, reading: Reading): Zone[] {
  const { version, polygons, circles, polygon } = membersOf(plan.geoFence);
  if (typeof version === 'number' && version > 2)
    throw new InputError(`its fence has version ${version}, and only up to 2 is known`);
  const shapes = listIn('its polygons', polygons).map(membersOf);
  // The first version has a single polygon, to stay inside.
  if (listIn('its polygon', polygon).length > 0) shapes.push({ inclusion: true, polygon });
  const zones = shapes.map((shape, index): Zone => {
    const what = `polygon ${index + 1}`;
    return {
      name: `${what} of ${file}`,
      inclusion: sideOf(what, shape),
      polygons: [[ringOf(what, shape.polygon)]],
    };
  });
  for (const [index, shape] of listIn('its circles', circles).map(membersOf).entries()) {
    const what = `circle ${index + 1}`;
    const { center, radius, homeCentered = shape.homeCentered } = membersOf(shape.circle);
    if (typeof radius !== 'number' || !(radius > 0))
      refuse(`the radius of ${what}`, 'metres above 0', radius);
    if (homeCentered)
      reading.warn(`${what} moves with the aircraft's home, and was put at the plan's planned home`);
    const centre = homeCentered
      ? cornerOf('its planned home', membersOf(plan.mission).plannedHomePosition)
      : cornerOf(`the centre of ${what}`, center);
    zones.push({
      name: `${what} of ${file}`,
      inclusion: sideOf(what, shape),
      polygons: [],
      circle: { centre, radius },
    });
  }
  if (version !== 2 && zones.length > 0)
    reading.warn('its fence is not of version 2, so QGroundControl would ignore it; here it counts');
  return zones;
}

function rallyPointOf(point: unknown, index: number): RallyPoint {
  const what = `rally point ${index + 1}`;
  const members = membersOf(point);
  // The third version wraps each position in an object.
  const position = Array.isArray(point)
    ? point
    : (Object.values(members).find(Array.isArray) ?? [
        members.latitude ?? members.lat,
        members.longitude ?? members.lon,
        members.altitude ?? members.alt,
      ]);
  const height = position[2] ?? members.altitude;
  if (typeof height !== 'number') refuse(what, '[latitude, longitude, height]', position);
  return [...cornerOf(what, position), height];
}

export function readFence(json: unknown, file: string, reading: Reading): Fence {
  const plan = membersOf(json);
  const zones = zonesOf(plan, file, reading);
  const rallyPoints = listIn('its rally points', membersOf(plan.rallyPoints).points).map(rallyPointOf);
  if (zones.length + rallyPoints.length === 0)
    throw new InputError('the plan holds no fence; draw one under Fence');
  if (zones.length === 0) reading.warn('the plan holds rally points, but no fence');
  return { zones, rallyPoints };
}

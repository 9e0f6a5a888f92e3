import {
  checkCount,
  checkNonNegative,
  checkPositive,
  checkText,
  reject,
} from '@sweepcover/graph-metric/internal';
import type { Corner, Figure, Floor, Polygon, Terrain, Zone } from './shapes.js';

const isNumber = (value: unknown, most = 1e100): boolean =>
  typeof value === 'number' && Math.abs(value) <= most;

export function checkFlag(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : reject(name, 'true or false', value);
}

function listed<T>(name: string, list: readonly T[]): readonly T[] {
  return Array.isArray(list) ? list : reject(name, 'a list', list);
}

/** A longitude may run on past ±180, as it does where a shape is drawn across the 180th meridian. */
export function checkCorners(name: string, corners: readonly Corner[], geographic: boolean): number {
  const [wide, high] = geographic ? [540, 90] : [];
  const bad = listed(name, corners).findIndex(
    (corner) => !(isNumber(corner?.[0], wide) && isNumber(corner[1], high)),
  );
  if (bad >= 0)
    reject(`${name}[${bad}]`, geographic ? 'a longitude and a latitude' : 'x and y', corners[bad]);
  return corners.length;
}

function checkPolygons(name: string, polygons: readonly Polygon[], geographic: boolean): number {
  let corners = 0;
  for (const [i, rings] of listed(name, polygons).entries()) {
    for (const [j, ring] of listed(`${name}[${i}]`, rings).entries())
      corners += checkCorners(`${name}[${i}][${j}]`, ring, geographic);
  }
  return corners;
}

export function checkZone(name: string, zone: Zone, geographic: boolean): number {
  checkText(`${name}.name`, zone?.name);
  checkFlag(`${name}.inclusion`, zone.inclusion);
  const corners = checkPolygons(`${name}.polygons`, zone.polygons, geographic);
  if (!zone.circle) return corners > 0 ? corners : reject(`${name}.polygons`, 'one or more', 'none');
  if (corners > 0) reject(`${name}.polygons`, 'empty for a circle', `${corners} corners`);
  checkPositive(`${name}.circle.radius`, zone.circle.radius);
  return checkCorners(`${name}.circle.centre`, [zone.circle.centre], geographic);
}

function checkFloor({ width, height, resolution, origin, cells }: Floor): void {
  const size = checkCount('floor.width', width) * checkCount('floor.height', height);
  checkPositive('floor.resolution', resolution);
  if (![0, 1, 2].every((at) => isNumber(origin?.[at]))) reject('floor.origin', 'x, y and a yaw', origin);
  if (cells?.length !== size) reject('floor.cells.length', `${size}, one for each cell`, cells?.length);
}

export function checkTerrain({ geographic = false, zones = [], floor, clearance = 0 }: Terrain): void {
  checkFlag('geographic', geographic);
  checkNonNegative('clearance', clearance);
  for (const [index, zone] of listed('zones', zones).entries())
    checkZone(`zones[${index}]`, zone, geographic);
  if (floor && geographic) reject('geographic', 'false on a floor', geographic);
  if (floor) checkFloor(floor);
}

export function checkFigure(name: string, figure: Figure, geographic: boolean): void {
  checkPolygons(`${name}.polygons`, figure?.polygons, geographic);
  for (const [index, line] of listed(`${name}.lines`, figure.lines).entries())
    checkCorners(`${name}.lines[${index}]`, line, geographic);
}

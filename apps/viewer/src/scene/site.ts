// Zones, areas, lines and floors, in map units.
import type { Circle, Floor, SiteFacts } from '@sweepcover/formats';
import type { Position } from './frame.js';
import { type Frame, lineToMap, METRES_PER_DEGREE, toMap, turnedNear } from './frame.js';

const RADIAN = Math.PI / 180;
const CIRCLE_CORNERS = 96;
/** In degrees. A longer edge is drawn in pieces, as a map bends it. */
const LONGEST_EDGE = 0.5;

/** x, y, x, y, … */
type Line = readonly number[];

export interface Shape {
  readonly kind: 'avoid' | 'within' | 'cover';
  readonly name: string;
  /** Each is an outer ring, then its holes. */
  readonly polygons: readonly (readonly Line[])[];
  readonly lines: readonly Line[];
}

export interface FloorPicture extends Pick<Floor, 'width' | 'height'> {
  /** The cells from the top left, as 4 × the length of each run + its value. */
  readonly runs: readonly number[];
  /** The top left, top right and bottom left corners. */
  readonly corners: readonly Position[];
}

const onGlobe = ({ kind }: Frame): boolean => kind === 'mercator' || kind === 'polar';

export function circleToMap(frame: Frame, { centre: [x, y], radius }: Circle): number[] {
  const [arc, latitude] = [(radius / METRES_PER_DEGREE) * RADIAN, y * RADIAN];
  const corners = Array.from({ length: CIRCLE_CORNERS + 1 }, (_, corner): Position => {
    const bearing = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    if (!onGlobe(frame)) return [x + radius * Math.sin(bearing), y + radius * Math.cos(bearing)];
    const height =
      Math.sin(latitude) * Math.cos(arc) + Math.cos(latitude) * Math.sin(arc) * Math.cos(bearing);
    const east = Math.atan2(
      Math.sin(bearing) * Math.sin(arc) * Math.cos(latitude),
      Math.cos(arc) - Math.sin(latitude) * height,
    );
    return [x + east / RADIAN, Math.asin(height) / RADIAN];
  });
  return lineToMap(frame, corners);
}

function edgesToMap(frame: Frame, corners: readonly Position[]): number[] {
  const pieces = corners.flatMap((to, index): Position[] => {
    if (index === 0 || !onGlobe(frame)) return [to];
    const [x, y] = corners[index - 1];
    const [dx, dy] = [turnedNear(to[0], x, 360) - x, to[1] - y];
    const count = Math.ceil(Math.hypot(dx, dy) / LONGEST_EDGE);
    return Array.from({ length: count }, (_, i) => [x + (dx * (i + 1)) / count, y + (dy * (i + 1)) / count]);
  });
  return lineToMap(frame, pieces);
}

/** The zones, and then the areas and lines. */
export function shapesOf({ zones, shapes }: SiteFacts, frame: Frame): Shape[] {
  const rings = (polygon: readonly (readonly Position[])[]): Line[] =>
    polygon.map((ring) => edgesToMap(frame, [...ring, ring[0]]));
  return [
    ...zones.map(({ name, inclusion, polygons, circle }): Shape => {
      const all = circle ? [[circleToMap(frame, circle)]] : polygons.map(rings);
      return { kind: inclusion ? 'within' : 'avoid', name, polygons: all, lines: [] };
    }),
    ...shapes.map(({ id, name, polygons, lines }): Shape => {
      const drawn = lines.map((line) => edgesToMap(frame, line));
      return { kind: 'cover', name: name || id, polygons: polygons.map(rings), lines: drawn };
    }),
  ];
}

/** In the order of `FloorPicture.corners`, and then the bottom right. */
export function floorCorners({ width, height, resolution, origin: [x, y, yaw] }: Floor): Position[] {
  const [cos, sin] = [resolution * Math.cos(yaw), resolution * Math.sin(yaw)];
  const at = (across: number, up: number): Position => [
    x + across * cos - up * sin,
    y + across * sin + up * cos,
  ];
  return [at(0, height), at(width, height), at(0, 0), at(width, 0)];
}

export function floorPicture(floor: Floor, frame: Frame): FloorPicture {
  const { width, height, cells } = floor;
  const runs: number[] = [];
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === cells[cell - 1]) runs[runs.length - 1] += 4;
    else runs.push(4 + cells[cell]);
  }
  return {
    width,
    height,
    runs,
    corners: floorCorners(floor)
      .slice(0, 3)
      .map((corner) => toMap(frame, corner)),
  };
}

// The floor, the zones, and the areas and lines, under the routes of a map.
import { EARTH_RADIUS } from '@sweepcover/graph-metric/internal';
import type { Circle, Corner, Floor, Polygon, Zone } from '@sweepcover/site';
import type { Places } from '../../places.js';
import { alongGreatCircle, longitudeNear, type Position, toPosition, toVector } from '../sphere.js';
import { escapeXml } from '../xml.js';
import { crosses } from './marks.js';
import { polyline, stroke, tag } from './svg.js';

export const AVOID = { fill: '#c62828', 'fill-opacity': '0.16', stroke: '#c62828' };
export const WITHIN = { fill: 'none', stroke: '#52606d', 'stroke-width': 1.5, 'stroke-dasharray': '7 4' };
export const AREA = { fill: '#2e7d32', 'fill-opacity': '0.12', stroke: '#8fbf92' };
export const WALL = { fill: '#3e4c59' };
export const UNKNOWN = { fill: '#cbd2d9' };

const CIRCLE_SIDES = 96;
/** A larger floor is drawn in blocks of cells, as the picture has no more pixels. */
const MOST_BLOCKS = 1000;
/** An edge on the globe is drawn in pieces of up to this many degrees. */
const LONGEST_PIECE = 0.5;

type Locate = (position: Position) => Position;

function circleRing({ centre: [x, y], radius }: Circle, geographic: boolean): Position[] {
  const [east, north] = [toVector([x + 90, 0]), toVector([x, y + 90])];
  return Array.from({ length: CIRCLE_SIDES }, (_, side) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((2 * Math.PI * side) / CIRCLE_SIDES));
    if (!geographic) return [x + radius * cos, y + radius * sin];
    const horizon = toPosition(east.map((value, axis) => cos * value + sin * north[axis]));
    return alongGreatCircle([x, y], horizon, radius / (EARTH_RADIUS * (Math.PI / 2)));
  });
}

const polygonsOf = ({ polygons, circle }: Zone, geographic: boolean): readonly Polygon[] =>
  circle ? [[circleRing(circle, geographic)]] : polygons;

function floorCorners({ width, height, resolution, origin: [x, y, yaw] }: Floor): Position[] {
  const [cos, sin] = [resolution * Math.cos(yaw), resolution * Math.sin(yaw)];
  return [0, width, width, 0].map((across, at) => {
    const up = at < 2 ? height : 0;
    return [x + across * cos - up * sin, y + across * sin + up * cos];
  });
}

/** The outlines that a picture of the whole site would show: the floor, the boundaries, and the areas and lines. */
export function siteExtents({ site, layout }: Places): Position[][] {
  if (!site) return [];
  const fences = site.zones.filter(({ inclusion }) => inclusion);
  const outlines = [
    ...(site.floor ? [floorCorners(site.floor)] : []),
    ...fences.map((zone) => polygonsOf(zone, Boolean(layout?.geographic)).flat(2)),
    site.shapes.flatMap(({ polygons, lines }) => [...polygons.flat(2), ...lines.flat()]),
    site.leftOut.map(({ position }) => position),
  ];
  return outlines.filter((corners) => corners.length > 0).map((corners) => corners.map(([x, y]) => [x, y]));
}

function floorLayer(floor: Floor, locate: Locate): string {
  const { width, height, cells } = floor;
  const size = Math.ceil(Math.max(width, height) / MOST_BLOCKS);
  const [columns, rows] = [Math.ceil(width / size), Math.ceil(height / size)];
  const paths = ['', '', ''];
  for (let row = 0; row < rows; row++) {
    // A block is a wall if any of its cells is, and else unknown if any is.
    const blocks = new Uint8Array(columns + 1);
    for (let at = row * size * width; at < Math.min((row + 1) * size, height) * width; at++) {
      const column = Math.floor((at % width) / size);
      if (cells[at] > 0 && blocks[column] !== 1) blocks[column] = cells[at];
    }
    for (let [start, end] = [0, 1]; end <= columns; end++) {
      if (blocks[end] === blocks[start]) continue;
      if (blocks[start] > 0) paths[blocks[start]] += `M${start} ${row}h${end - start}v1H${start}z`;
      start = end;
    }
  }
  const [corner, right, , bottom] = floorCorners(floor).map(locate);
  const towards = ([x, y]: Position, count: number): number[] =>
    [x - corner[0], y - corner[1]].map((run) => (run * size) / count);
  const matrix = [...towards(right, width), ...towards(bottom, height), ...corner].map((value) =>
    Number(value.toPrecision(7)),
  );
  const parts = [
    tag('path', { d: `M0 0H${columns}V${rows}H0z`, fill: '#fff' }),
    paths[2] && tag('path', { d: paths[2], ...UNKNOWN }),
    paths[1] && tag('path', { d: paths[1], ...WALL }),
  ];
  return tag('g', { class: 'floor', transform: `matrix(${matrix.join(' ')})` }, parts.join(''));
}

/** The parts of a site, to be clipped to the frame. `shows` says whether some pixels come within it. */
export function siteLayers(
  { site, layout }: Places,
  locate: Locate,
  shows: (pixels: readonly Position[]) => boolean,
): string[] {
  if (!site) return [];
  const geographic = Boolean(layout?.geographic);
  const pixelsOf = (corners: readonly Corner[]): Position[] =>
    corners.flatMap(([x, y], at) => {
      const [lastX, lastY] = corners[at - 1] ?? [x, y];
      const [dx, dy] = [geographic ? x - longitudeNear(lastX, x) : 0, y - lastY];
      const pieces = geographic ? Math.ceil(Math.hypot(dx, dy) / LONGEST_PIECE) || 1 : 1;
      const back = (piece: number): number => 1 - (piece + 1) / pieces;
      return Array.from({ length: pieces }, (_, piece) =>
        locate([x - back(piece) * dx, y - back(piece) * dy]),
      );
    });
  const filled = (
    polygons: readonly Polygon[],
    style: Record<string, string | number>,
    name: string,
  ): string[] =>
    polygons.flatMap((polygon) => {
      const rings = polygon.map((ring) => pixelsOf([...ring, ...ring.slice(0, 1)]));
      const d = rings.map((ring) => `${polyline(ring)}z`).join('');
      return shows(rings.flat())
        ? tag('path', { d, 'fill-rule': 'evenodd', ...style }, tag('title', {}, escapeXml(name)))
        : [];
    });
  const leftOut = site.leftOut
    .map(({ position: [x, y] }) => locate([x, y]))
    .filter((pixel) => shows([pixel]));
  return [
    site.floor ? floorLayer(site.floor, locate) : '',
    ...site.shapes.flatMap(({ polygons, lines, name, id }) => [
      ...filled(polygons, AREA, name ?? id),
      stroke(lines.map((line) => polyline(pixelsOf(line))).join(''), AREA.stroke, 6),
    ]),
    ...site.zones.flatMap((zone) =>
      filled(polygonsOf(zone, geographic), zone.inclusion ? WITHIN : AVOID, zone.name),
    ),
    crosses(leftOut, 3, AVOID.stroke),
  ];
}

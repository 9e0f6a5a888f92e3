import type { Layout, Places } from '@sweepcover/formats';
import { type Frame, frameOf, lineToMap, type Position, toMap } from './frame.js';
import { type FloorPicture, floorCorners, floorPicture, type Shape, shapesOf } from './site.js';
import { sketchOf } from './sketch.js';

/** A point on the map. */
export interface Spot {
  readonly id: string;
  readonly name?: string;
  readonly x: number;
  readonly y: number;
  /** Why no sensor can get to it, in words that follow "it is". Only a point that was left out has one. */
  readonly reason?: string;
}

/** The points and the site, in map units. */
export interface Ground {
  readonly frame: Frame;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly ids: readonly string[];
  readonly names?: readonly string[];
  readonly leftOut: readonly Spot[];
  /** Four numbers for each stretch of road: x and y of one end, then of the other. */
  readonly roads: readonly number[];
  /** The stretches that lead only from their first end to their second. */
  readonly oneWay: readonly number[];
  readonly shapes: readonly Shape[];
  readonly floor?: FloorPicture;
}

/** The points that were left out are numbered after the others. */
export function spotOf({ ids, names, x, y, leftOut }: Ground, point: number): Spot {
  return leftOut[point - ids.length] ?? { id: ids[point], name: names?.[point], x: x[point], y: y[point] };
}

export const titleOf = ({ id, name }: Pick<Spot, 'id' | 'name'>): string =>
  name && name !== id ? `${name} (${id})` : id;

function roadsOf({ roads }: Places, frame: Frame): Pick<Ground, 'roads' | 'oneWay'> {
  const ends: number[] = [];
  const oneWay: number[] = [];
  for (let i = 0; roads && i < roads.segments.length; i += 2) {
    const [a, b] = [roads.segments[i], roads.segments[i + 1]];
    if (roads.oneWay?.[i / 2]) oneWay.push(i / 2);
    ends.push(
      ...lineToMap(frame, [
        [roads.x[a], roads.y[a]],
        [roads.x[b], roads.y[b]],
      ]),
    );
  }
  return { roads: ends, oneWay };
}

function withCorners({ geographic, x, y }: Layout, corners: readonly Position[]): Layout {
  const [xs, ys] = [x, y].map((own, axis) =>
    Float64Array.from([...own, ...corners.map((corner) => corner[axis])]),
  );
  return { geographic, x: xs, y: ys };
}

/** Give the frame of an earlier ground to keep the map still while points are edited. */
export function groundOf(places: Places, earlier?: Frame): Ground {
  const { site } = places;
  const layout: Layout = places.layout ?? sketchOf(places.metric);
  const own: Frame = {
    ...frameOf(site?.floor ? withCorners(layout, floorCorners(site.floor)) : layout),
    ...(places.layout ? {} : { kind: 'sketch' as const }),
  };
  const frame = earlier?.kind === own.kind ? earlier : own;
  const positions = Array.from(layout.x, (x, point) => toMap(frame, [x, layout.y[point]]));
  return {
    frame,
    x: positions.map(([x]) => x),
    y: positions.map(([, y]) => y),
    ids: places.ids,
    names: places.names,
    leftOut: (site?.leftOut ?? []).map(({ position, ...rest }) => {
      const [x, y] = toMap(frame, position);
      return { ...rest, x, y };
    }),
    ...roadsOf(places, frame),
    shapes: site ? shapesOf(site, frame) : [],
    floor: site?.floor && floorPicture(site.floor, frame),
  };
}

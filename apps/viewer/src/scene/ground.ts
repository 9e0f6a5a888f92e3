import type { Layout, Places } from '@sweepcover/formats';
import { type Frame, frameOf, lineToMap, toMap } from './frame.js';
import { sketchOf } from './sketch.js';

/** The points and the roads, in map units. */
export interface Ground {
  readonly frame: Frame;
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly ids: readonly string[];
  readonly names?: readonly string[];
  /** Four numbers for each stretch of road: x and y of one end, then of the other. */
  readonly roads: readonly number[];
}

function roadsOf({ roads }: Places, frame: Frame): number[] {
  const ends: number[] = [];
  for (let i = 0; roads && i < roads.segments.length; i += 2) {
    const [a, b] = [roads.segments[i], roads.segments[i + 1]];
    ends.push(
      ...lineToMap(frame, [
        [roads.x[a], roads.y[a]],
        [roads.x[b], roads.y[b]],
      ]),
    );
  }
  return ends;
}

/** Give the frame of an earlier ground to keep the map still while points are edited. */
export function groundOf(places: Places, earlier?: Frame): Ground {
  const layout: Layout = places.layout ?? sketchOf(places.metric);
  const frame = earlier ?? { ...frameOf(layout), ...(places.layout ? {} : { kind: 'sketch' as const }) };
  const positions = Array.from(layout.x, (x, point) => toMap(frame, [x, layout.y[point]]));
  return {
    frame,
    x: positions.map(([x]) => x),
    y: positions.map(([, y]) => y),
    ids: places.ids,
    names: places.names,
    roads: roadsOf(places, frame),
  };
}

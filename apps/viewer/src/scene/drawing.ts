import { type DistanceUnit, type Places, routeLine } from '@sweepcover/formats';
import { lineToMap } from './frame.js';
import type { Ground } from './ground.js';
import type { Marks } from './marks.js';

type Leg = readonly [from: number, to: number];

/** Lines of one colour: a route, a path or a tree. Each leg is x, y, x, y, … in map units. */
export type Stroke = readonly (readonly number[])[];

/** What is drawn over the ground. */
export interface Drawing {
  readonly unit: DistanceUnit;
  readonly strokes: readonly Stroke[];
  /** Drawn faintly, beneath the strokes. */
  readonly guides?: readonly Stroke[];
  /** For each point the index of its stroke, or −1 if it is left out. */
  readonly groups: readonly number[];
  readonly marks?: Marks;
  /** Round each base, the ring beyond which a sensor could not go and come back. */
  readonly ranges?: readonly (readonly number[])[];
}

export function legsAlong(stops: readonly number[], closed = false): Leg[] {
  const legs = stops.map((stop, i): Leg => [stop, stops[(i + 1) % stops.length]]);
  return closed ? legs : legs.slice(0, -1);
}

function lineOf(places: Places, { frame, x, y }: Ground, leg: Leg): number[] {
  // A tree's edge has no direction, and a one-way street may allow only one.
  const ends = [leg, leg.toReversed()].find(([from, to]) => places.metric.distance(from, to) < Infinity);
  if (places.layout && ends) return lineToMap(frame, routeLine(places, ends, { closed: false }));
  return leg.flatMap((point) => [x[point], y[point]]);
}

/** Each part gets a colour, for its points and for its legs, which follow roads and great circles. */
export function drawingOf(
  places: Places,
  ground: Ground,
  parts: readonly { readonly points: readonly number[]; readonly legs: readonly Leg[] }[],
): Drawing {
  const groups = ground.ids.map(() => -1);
  for (const [index, { points }] of parts.entries()) for (const point of points) groups[point] = index;
  const strokes = parts.map(({ legs }) => legs.map((leg) => lineOf(places, ground, leg)));
  return { unit: places.unit, strokes, groups };
}

import { feature, mesh } from 'topojson-client';
import type { Position } from '../scene/frame.js';
import { extent, type Frame, lineToMap, WORLD } from '../scene/frame.js';
import { type Brush, strokePath, trace } from './viewport.js';

type Topology = Parameters<typeof feature>[0];
type Collection = Extract<Topology['objects'][string], { type: 'GeometryCollection' }>;

interface Outline {
  readonly line: readonly number[];
  readonly across: readonly [number, number];
  readonly down: readonly [number, number];
}

export interface Outlines {
  readonly coasts: readonly Outline[];
  readonly borders: readonly Outline[];
}

const GLOBE: Frame = { kind: 'mercator', centre: [0, 0], span: 1 };
/** Closer in, the outlines are too coarse to tell land from sea. */
export const OUTLINES_UP_TO_SCALE = 2 ** 9;

function outlineOf(positions: number[][]): Outline {
  const line = lineToMap(
    GLOBE,
    positions.map(([x, y]): Position => [x, y]),
  );
  const [first, last] = [line[0], line[line.length - 2]];
  // Antarctica's coast runs right round the world, and closes along the bottom of the map.
  if (Math.abs(last - first) > WORLD - 1) line.push(last, WORLD, first, WORLD);
  const axis = (parity: number): [number, number] => extent(line.filter((_, i) => i % 2 === parity));
  return { line, across: axis(0), down: axis(1) };
}

export function parseOutlines(atlas: string): Outlines {
  const { world, states } = JSON.parse(atlas) as Record<string, Topology>;
  const land = feature(world, world.objects.land as Collection).features;
  const inner = (topology: Topology, name: string): number[][][] =>
    mesh(topology, topology.objects[name] as Parameters<typeof mesh>[1], (a, b) => a !== b).coordinates;
  return {
    coasts: land
      .flatMap(({ geometry }) => (geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : []))
      .map(outlineOf)
      .filter(({ down }) => down[1] - down[0] > 0),
    borders: [...inner(world, 'countries'), ...inner(states, 'states')].map(outlineOf),
  };
}

export function paintOutlines(brush: Brush, { coasts, borders }: Outlines): void {
  const { context, palette, scale, left, top, width, height } = brush;
  const traceAll = (outlines: readonly Outline[]): void => {
    context.beginPath();
    for (const { line, across, down } of outlines) {
      const apart = ([low, high]: readonly number[], start: number, size: number): boolean =>
        high * scale < start || low * scale > start + size;
      if (!apart(across, left, width) && !apart(down, top, height)) trace(brush, line);
    }
  };
  traceAll(coasts);
  context.fillStyle = palette.land;
  context.fill();
  strokePath(brush, palette.border, 1, 0.7);
  traceAll(borders);
  strokePath(brush, palette.border, 1);
}

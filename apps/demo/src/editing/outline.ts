// The corners of a zone, an area or a line, whatever parts it has.
import type { Circle, Polygon } from '@sweepcover/formats';
import type { Position, Shape } from '@sweepcover/viewer/scene';

export interface Outline {
  readonly polygons: readonly Polygon[];
  readonly lines?: readonly (readonly Position[])[];
  readonly circle?: Circle;
}

/** A ring, a line, or the centre of a circle. */
export interface Chain {
  /** A ring's first corner does not come again at its end. */
  readonly corners: readonly Position[];
  readonly closed: boolean;
  /** The fewest corners that it can have. */
  readonly least: number;
  /** The outline, with other corners in place of these. */
  with(corners: readonly Position[]): Outline;
}

export function chainsOf(outline: Outline): Chain[] {
  const { polygons, lines = [], circle } = outline;
  if (circle) {
    const moved = ([centre]: readonly Position[]): Outline => ({ polygons, circle: { ...circle, centre } });
    return [{ corners: [circle.centre], closed: false, least: 1, with: moved }];
  }
  const rings = polygons.flatMap((polygon, part) =>
    polygon.map(
      (ring, index): Chain => ({
        corners: ring.length > 1 && `${ring[0]}` === `${ring.at(-1)}` ? ring.slice(0, -1) : ring,
        closed: true,
        least: 3,
        with: (corners) => ({ ...outline, polygons: polygons.with(part, polygon.with(index, corners)) }),
      }),
    ),
  );
  const open = lines.map(
    (line, index): Chain => ({
      corners: line,
      closed: false,
      least: 2,
      with: (corners) => ({ ...outline, lines: lines.with(index, corners) }),
    }),
  );
  return [...rings, ...open];
}

/** How near a line of x, y, x, y, … comes to a place, and how often it crosses the ray to the right of it. */
function probe(line: readonly number[], [x, y]: Position): { distance: number; crossings: number } {
  let [distance, crossings] = [Infinity, 0];
  for (let i = 0; i + 3 < line.length; i += 2) {
    const [ax, ay] = [line[i] - x, line[i + 1] - y];
    const [dx, dy] = [line[i + 2] - line[i], line[i + 3] - line[i + 1]];
    const share = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
    distance = Math.min(distance, Math.hypot(ax + share * dx, ay + share * dy));
    if (ay > 0 !== ay + dy > 0 && ax - (ay * dx) / dy > 0) crossings++;
  }
  return { distance, crossings };
}

/** The index of the shape whose edge is within `reach` of a place, or else of the first filled one that holds it. */
export function shapeAt(shapes: readonly Shape[], place: Position, reach: number): number {
  const onEdge = shapes.findIndex(({ polygons, lines }) =>
    [...polygons.flat(), ...lines].some((line) => probe(line, place).distance < reach),
  );
  const holds = (rings: Shape['lines']): boolean =>
    rings.reduce((sum, ring) => sum + probe(ring, place).crossings, 0) % 2 === 1;
  return onEdge >= 0
    ? onEdge
    : shapes.findIndex(({ kind, polygons }) => kind !== 'within' && polygons.some(holds));
}

// Polygons from rings that a file lists with no word of which hole is in which.
import { InputError } from '@sweepcover/graph-metric';
import type { Corner } from './layer.js';

type Ring = readonly Corner[];

/** Steps of the search for the owners of holes, in one file. */
const MOST_STEPS = 300_000_000;

/** Twice the area, which is negative for a ring that runs clockwise. */
export function signedArea(ring: Ring): number {
  const [x, y] = ring[0] ?? [0, 0];
  let sum = 0;
  for (let i = 2; i < ring.length; i++)
    sum += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  return sum;
}

function encloses(ring: Ring, [x, y]: Corner): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [a, b] = [ring[i], ring[j]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export class RingNester {
  private steps = 0;

  /** Gives each hole to the smallest outer ring round it. One that is in none is a polygon of its own. */
  nest(outers: readonly Ring[], holes: readonly Ring[]): Ring[][] {
    const polygons = outers.map((ring) => ({ rings: [ring], area: Math.abs(signedArea(ring)) }));
    const bySize = polygons.toSorted((a, b) => a.area - b.area);
    const strays = holes.filter((hole) => {
      const area = Math.abs(signedArea(hole));
      const owner = bySize.find((polygon) => this.holds(polygon.area > area ? polygon.rings[0] : [], hole));
      owner?.rings.push(hole);
      return !owner;
    });
    return [...polygons.map(({ rings }) => rings), ...strays.map((ring) => [ring])];
  }

  /** A hole may touch its outer ring at a corner, so the middle of its first side is tried. */
  private holds(outer: Ring, [first, second = first]: Ring): boolean {
    this.steps += outer.length + 1;
    if (this.steps > MOST_STEPS)
      throw new InputError('its polygons have too many rings to tell which hole is in which; simplify them');
    return first !== undefined && encloses(outer, [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2]);
  }
}

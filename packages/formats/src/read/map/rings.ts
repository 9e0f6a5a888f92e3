// Polygons from rings that a file lists with no word of which hole is in which.
import { InputError } from '@sweepcover/graph-metric';
import type { Corner } from './layer.js';

type Ring = readonly Corner[];

/** Steps of the search for the owners of holes, in one file. */
const MOST_STEPS = 200_000_000;

/** Twice the area, which is negative for a ring that runs clockwise. */
function signedArea(ring: Ring): number {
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

interface Boxed {
  readonly rings: Ring[];
  readonly area: number;
  /** West, south, and the negatives of east and north, so that a box within another has no smaller number. */
  readonly box: readonly number[];
}

function boxed(ring: Ring): Boxed {
  const box = [Infinity, Infinity, Infinity, Infinity];
  for (const [x, y] of ring) {
    for (const [side, value] of [x, y, -x, -y].entries()) box[side] = Math.min(box[side], value);
  }
  return { rings: [ring], area: Math.abs(signedArea(ring)), box };
}

export class RingNester {
  private steps = 0;

  /** Gives each hole to the smallest outer ring round it. One that is in none is a polygon of its own. */
  nest(outers: readonly Ring[], holes: readonly Ring[]): Ring[][] {
    if (holes.length === 0) return outers.map((ring) => [ring]);
    const polygons = outers.map(boxed);
    const bySize = polygons.toSorted((a, b) => a.area - b.area);
    const strays = holes.filter((hole) => {
      const owner = this.ownerOf(hole, bySize);
      owner?.rings.push(hole);
      return !owner;
    });
    return [...polygons.map(({ rings }) => rings), ...strays.map((ring) => [ring])];
  }

  /** By Esri's rule: outer rings run clockwise, and holes the other way. */
  nestByWinding(rings: readonly Ring[]): Ring[][] {
    const [outers, holes] = [true, false].map((clockwise) =>
      rings.filter((ring) => signedArea(ring) < 0 === clockwise),
    );
    return this.nest(outers, holes);
  }

  private ownerOf(hole: Ring, bySize: readonly Boxed[]): Boxed | undefined {
    const { area, box } = boxed(hole);
    this.spend(bySize.length);
    const around = bySize.filter(
      (outer) => outer.area > area && outer.box.every((edge, side) => edge <= box[side]),
    );
    if (around.length < 2 || hole.length < 2) return around[0];
    // A hole may touch its outer ring at a corner, so the middle of its first side is tried.
    const middle: Corner = [(hole[0][0] + hole[1][0]) / 2, (hole[0][1] + hole[1][1]) / 2];
    return around.find(({ rings: [ring] }) => {
      this.spend(ring.length);
      return encloses(ring, middle);
    });
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS)
      throw new InputError('its polygons have too many rings to tell which hole is in which; simplify them');
  }
}

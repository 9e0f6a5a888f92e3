import { InputError } from '@sweepcover/graph-metric';
import type { Corner } from '../shapes.js';
import { Mesh, type Spot, TangleError } from './mesh.js';
import type { OpenGround } from './open-ground.js';

export interface Ground extends OpenGround {
  /** Absent if nothing is open. */
  readonly mesh?: Mesh;
}

/** A point on the true edge of a zone is this many margins from the open ground, at most. */
const ON_EDGE = 2.5;
const ATTEMPTS = 8;

/** The ground is laid again, a hair differently, in the rare case that rounding tangles its edges. */
export function meshed(lay: (slack: number) => OpenGround): Ground {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const ground = lay(3 * attempt);
    try {
      return ground.region.length > 0 ? { ...ground, mesh: new Mesh(ground.region) } : ground;
    } catch (error) {
      if (!(error instanceof TangleError)) throw error;
    }
  }
  throw new InputError(
    'the edges of the site are too tangled to model; simplify them, or change the clearance a little',
  );
}

/** Undefined for a place on closed ground. */
export function locate({ chart, mesh, margin }: Ground, place: Corner): Spot | undefined {
  return chart.shows(place) ? mesh?.locate(chart.point(place), (ON_EDGE * margin) / chart.unit) : undefined;
}

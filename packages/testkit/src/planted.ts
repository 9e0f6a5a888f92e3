import fc from 'fast-check';
import { clusteredPoints, type Point, seededRandom, uniformPoints } from './points.js';

/**
 * Hundreds of points with known optima: `rings` polygons of `ringSize` points, among sparser decoys. The sides are 1
 * long and no two points are nearer, so every further point costs at least 1, and nothing beats the rings:
 *
 * - `rings` paths within `rings` × (`ringSize` − 1) hold `rings` × `ringSize` points;
 * - as many sensors with a reach of `ringSize` cover as many;
 * - as many paths span k of those points at a length of k − `rings`.
 */
export interface Planted {
  readonly points: Point[];
  readonly rings: number;
  readonly ringSize: number;
}

function plant(rings: number, ringSize: number, decoys: number, spacing: number, seed: number): Planted {
  const random = seededRandom(seed);
  const radius = 0.5 / Math.sin(Math.PI / ringSize);
  const width = Math.ceil(Math.sqrt(decoys));
  const points = Array.from({ length: decoys }, (_, i) => ({
    x: spacing * (i % width) + (spacing - 1) * random(),
    y: spacing * Math.floor(i / width) + (spacing - 1) * random(),
  }));
  for (let ring = 0, x = 0; ring < rings; ring++) {
    x -= 2 * radius + 2 + ringSize * random();
    for (let i = 0; i < ringSize; i++) {
      const angle = (2 * Math.PI * i) / ringSize;
      points.push({ x: x + radius * Math.cos(angle), y: radius * Math.sin(angle) });
    }
  }
  return { points, rings, ringSize };
}

const between = (min: number, max: number): fc.Arbitrary<number> => fc.noBias(fc.integer({ min, max }));

/** From 100 points a ring, so that an answer of one point for each path or sensor is below every ratio. */
export function plantedRings(): fc.Arbitrary<Planted> {
  return fc
    .tuple(between(1, 2), between(100, 160), between(0, 80), fc.constantFrom(1.5, 4, 300), fc.nat())
    .map((parts) => plant(...parts));
}

/** A few rows of nearly even points. One penalty buys a whole row, which the paper then has to trim. */
function pointsInRows(count: number, seed: number): Point[] {
  const rows = 1 + (seed % 4);
  return uniformPoints(count, seed, 0.01).map(({ x, y }, i) => ({
    x: x + 8 * Math.floor(i / rows),
    y: y + 250 * (i % rows),
  }));
}

/** Points in a square of side 1,000, with their distances. Ties are all but ruled out. */
export function scatters(
  least: number,
  most: number,
): fc.Arbitrary<{ points: Point[]; distances: number[][] }> {
  return fc
    .tuple(fc.constantFrom(uniformPoints, clusteredPoints, pointsInRows), between(least, most), fc.nat())
    .map(([make, size, seed]) => {
      const points = make(size, seed);
      return { points, distances: points.map((a) => points.map((b) => Math.hypot(a.x - b.x, a.y - b.y))) };
    });
}

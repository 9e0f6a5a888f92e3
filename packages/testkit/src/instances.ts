import fc from 'fast-check';
import type { Point } from './points.js';

/** A small problem as plain data. */
export interface Instance {
  /** Present if the distances are those of points in the plane. */
  readonly points?: Point[];
  readonly distances: number[][];
  readonly weights: number[];
  /** What all lengths were multiplied by. Before that they are at most a few hundred. */
  readonly scale: number;
}

export interface InstanceOptions {
  /** Default 1. */
  readonly minPoints?: number;
  /** Default 8. */
  readonly maxPoints?: number;
  /** Makes every weight 1. */
  readonly unitWeights?: boolean;
}

type Geometry = Pick<Instance, 'points' | 'distances'>;

const upTo = (max: number): fc.Arbitrary<number> => fc.integer({ min: 0, max });

export function several<T>(size: number, item: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  return fc.array(item, { minLength: size, maxLength: size });
}

const POINT_KINDS: fc.Arbitrary<Point>[] = [
  fc.noBias(fc.record({ x: upTo(99_999).map((x) => x / 1000), y: upTo(99_999).map((y) => y / 1000) })),
  // A coarse grid gives ties and duplicates.
  fc.record({ x: upTo(3).map((x) => 20 * x), y: upTo(2).map((y) => 20 * y) }),
  // A line.
  fc.record({ x: upTo(20).map((x) => 5 * x), y: fc.constant(0) }),
  // Three clusters.
  fc.tuple(upTo(2), upTo(4), upTo(4)).map(([at, x, y]) => ({ x: 45 * at + x, y: 60 * (at % 2) + y })),
];

function inPlane(unscaled: Point[], scale: number): Geometry {
  const points = unscaled.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
  const between = (a: Point, b: Point): number => {
    const [dx, dy] = [a.x - b.x, a.y - b.y];
    return Math.sqrt(dx * dx + dy * dy);
  };
  return { points, distances: points.map((a) => points.map((b) => between(a, b))) };
}

export function scaled(cells: number[][], scale: number): number[][] {
  return cells.map((row, i) => row.map((cell, j) => (i === j ? 0 : cell * scale)));
}

export function mirrored(cells: number[][]): number[][] {
  return cells.map((row, i) => row.map((cell, j) => (i < j ? cell : cells[j][i])));
}

export function shortestWays(edges: number[][]): number[][] {
  const ways = mirrored(edges);
  for (const [via, onward] of ways.entries()) {
    for (const row of ways) {
      for (const to of row.keys()) row[to] = Math.min(row[to], row[via] + onward[to]);
    }
  }
  return ways;
}

function withWeights(
  { minPoints = 1, maxPoints = 8, unitWeights = false }: InstanceOptions,
  geometry: (size: number, scale: number) => fc.Arbitrary<Geometry>,
): fc.Arbitrary<Instance> {
  const unit = fc.constant(1);
  const weightKinds = unitWeights ? [unit] : [unit, upTo(3), upTo(100), upTo(1000).map((w) => w / 97)];
  const sizes = fc.noBias(fc.integer({ min: minPoints, max: maxPoints }));
  return fc.tuple(sizes, fc.constantFrom(1, 1, 1e-6, 1e9)).chain(([size, scale]) => {
    const weights = fc.oneof(...weightKinds.map((kind) => several(size, kind)));
    return fc.tuple(geometry(size, scale), weights).map(([shape, weights]) => ({ ...shape, weights, scale }));
  });
}

/** True metrics: scattered points, ties, duplicates, lines, clusters and shortest paths in graphs. */
export function instances(options: InstanceOptions = {}): fc.Arbitrary<Instance> {
  const edge = fc.oneof(upTo(40), fc.constant(10), fc.constant(100));
  return withWeights(options, (size, scale) =>
    fc.oneof(
      ...POINT_KINDS.map((kind) => several(size, kind).map((points) => inPlane(points, scale))),
      several(size, several(size, edge)).map((edges) => ({ distances: scaled(shortestWays(edges), scale) })),
    ),
  );
}

/** Matrices that may be asymmetric, break the triangle inequality, and hold Infinity. */
export function wildInstances(options: InstanceOptions = {}): fc.Arbitrary<Instance> {
  const finite = fc.oneof(upTo(5), upTo(100));
  const cellKinds = [
    finite,
    fc.oneof(finite, finite, fc.constant(Infinity)),
    fc.constantFrom(0, 7, Infinity),
  ];
  return withWeights(options, (size, scale) =>
    fc
      .tuple(fc.oneof(...cellKinds.map((cell) => several(size, several(size, cell)))), fc.boolean())
      .map(([cells, symmetric]) => ({ distances: scaled(symmetric ? mirrored(cells) : cells, scale) })),
  );
}

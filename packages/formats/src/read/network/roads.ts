import { type GraphEdge, graphMetric } from '@sweepcover/graph-metric';
import { checkLimit } from '../limits.js';
import { reportGroups } from '../matrix/costs.js';
import type { Reading } from '../reading.js';
import type { Found } from '../sites.js';

/** A point that is farther than this from any road draws a warning. */
export const FAR_METRES = 100;

/** Which way a road may be travelled: both, from its start to its end, or only the other way. */
export type Direction = 'both' | 'forward' | 'backward';

const DIRECTIONS: readonly [RegExp, Direction][] = [
  [/^(yes|y|true|t|1|1\.0|ft|forward)$/i, 'forward'],
  [/^(-1|-1\.0|reverse|tf|backward)$/i, 'backward'],
  [/^(|no|n|false|0|0\.0|b|both|reversible|alternating)$/i, 'both'],
];

export const DIRECTION_HINT = 'names no direction; write yes, no, or -1 for against the line';

export function parseDirection(cell: string): Direction | undefined {
  return DIRECTIONS.find(([words]) => words.test(cell))?.[1];
}

/** Vertices with positions, and straight segments between them. */
export class Roads {
  readonly x: number[] = [];
  readonly y: number[] = [];
  segments: GraphEdge[] = [];
  private readonly keyed = new Map<string, number>();

  addVertex(x: number, y: number): number {
    this.x.push(x);
    return this.y.push(y) - 1;
  }

  /** The vertex that has this key, made at this position if there is none yet. */
  vertexFor(key: string, x: number, y: number): number {
    let vertex = this.keyed.get(key);
    if (vertex === undefined) {
      checkLimit('road vertices', this.x.length + 1);
      vertex = this.addVertex(x, y);
      this.keyed.set(key, vertex);
    }
    return vertex;
  }

  addSegment(start: number, end: number, length: number, direction: Direction): void {
    if (start === end) return;
    const [from, to] = direction === 'backward' ? [end, start] : [start, end];
    checkLimit('road segments', this.segments.push({ from, to, length, oneWay: direction !== 'both' }));
  }

  /** The distances along the roads between points that lie at these vertices, and the roads to draw. */
  travel(points: ArrayLike<number>, reading: Reading): Pick<Found, 'metric' | 'roads'> {
    const { x, y, segments: edges } = this;
    const metric = graphMetric({ vertexCount: x.length, edges }, { points, ...reading.clock.share(1) });
    reportGroups(metric, reading);
    const segments = new Int32Array(2 * edges.length).map((_, at) =>
      at % 2 ? edges[at >> 1].to : edges[at >> 1].from,
    );
    const oneWay = Uint8Array.from(edges, (edge) => Number(edge.oneWay === true));
    return { metric, roads: { x: Float64Array.from(x), y: Float64Array.from(y), segments, oneWay } };
  }
}

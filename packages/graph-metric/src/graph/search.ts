import type { Arcs } from './arcs.js';
import { VertexHeap } from './vertex-heap.js';

/** Dijkstra's search, a step at a time. Starting again costs only as much as the last search reached. */
export class Search {
  readonly distance: Float64Array;
  readonly previous: Int32Array;
  readonly heap: VertexHeap;
  private readonly reached: Int32Array;
  private reachedCount = 0;

  constructor(private readonly arcs: Arcs) {
    const vertexCount = arcs.start.length;
    this.distance = new Float64Array(vertexCount).fill(Infinity);
    this.previous = new Int32Array(vertexCount);
    this.reached = new Int32Array(vertexCount);
    this.heap = new VertexHeap(vertexCount);
  }

  start(source: number): void {
    for (let i = 0; i < this.reachedCount; i++) this.distance[this.reached[i]] = Infinity;
    this.distance[source] = 0;
    this.reached[0] = source;
    this.reachedCount = 1;
    this.heap.size = 0;
    this.heap.push(source, 0);
  }

  /** Follows the arcs of a vertex that was just taken from the heap, as far as `radius`. */
  expand(vertex: number, radius: number): void {
    const { distance, heap } = this;
    const { start, count, other, length } = this.arcs;
    const base = distance[vertex];
    for (let arc = start[vertex], end = arc + count[vertex]; arc < end; arc++) {
      const next = other[arc];
      const through = base + length[arc];
      if (through >= distance[next] || through > radius) continue;
      if (distance[next] === Infinity) {
        this.reached[this.reachedCount++] = next;
        heap.push(next, through);
      } else heap.lower(next, through);
      distance[next] = through;
      this.previous[next] = vertex;
    }
  }
}

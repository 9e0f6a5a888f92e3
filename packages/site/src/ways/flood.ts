import type { Arcs } from '@sweepcover/graph-metric/internal';

/** A bucket spans this share of the mean arc. Narrower ones are mostly empty, and wider ones repeat work. */
const WIDTH_SHARE = 1 / 64;
const MOST_BUCKETS = 2 ** 18;

/**
 * The distances from one vertex to all, again and again. Vertices wait in buckets by distance, and not in a heap: one
 * whose distance falls after its turn just takes another (Δ-stepping: Meyer and Sanders, 2003). Most arcs here are
 * the short sides of rounded corners, so a heap would take most of the time.
 */
export class Flood {
  readonly distance: Float64Array;
  private readonly perLength: number;
  /** Each bucket is a ring of links, through a head of its own after those of the vertices. −1 is in none. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly mask: number;

  constructor(private readonly arcs: Arcs) {
    const { start, count, length } = arcs;
    const vertices = start.length;
    let [sum, longest, arcCount] = [0, 0, 0];
    for (let vertex = 0; vertex < vertices; vertex++) {
      arcCount += count[vertex];
      for (let arc = start[vertex]; arc < start[vertex] + count[vertex]; arc++) {
        sum += length[arc];
        longest = Math.max(longest, length[arc]);
      }
    }
    const width = Math.max((WIDTH_SHARE * sum) / arcCount, longest / (MOST_BUCKETS - 2)) || 1;
    const buckets = 2 ** Math.ceil(Math.log2(longest / width + 2));
    this.perLength = 1 / width;
    this.mask = buckets - 1;
    this.distance = new Float64Array(vertices);
    this.next = new Int32Array(vertices + buckets).map((_, link) => (link < vertices ? -1 : link));
    this.previous = this.next.slice();
  }

  from(source: number): void {
    const { distance, next, previous, perLength, mask } = this;
    const { start, count, other, length } = this.arcs;
    const heads = distance.length;
    distance.fill(Infinity);
    distance[source] = 0;
    let [vertex, waiting, bucket] = [source, 0, 0];
    for (;;) {
      const base = distance[vertex];
      for (let arc = start[vertex], end = arc + count[vertex]; arc < end; arc++) {
        const reached = other[arc];
        const through = base + length[arc];
        if (through >= distance[reached]) continue;
        distance[reached] = through;
        if (next[reached] < 0) waiting++;
        else {
          next[previous[reached]] = next[reached];
          previous[next[reached]] = previous[reached];
        }
        const head = heads + ((through * perLength) & mask);
        next[reached] = head;
        previous[reached] = previous[head];
        next[previous[head]] = reached;
        previous[head] = reached;
      }
      if (waiting-- === 0) return;
      while (next[heads + bucket] === heads + bucket) bucket = (bucket + 1) & mask;
      vertex = next[heads + bucket];
      next[heads + bucket] = next[vertex];
      previous[next[vertex]] = heads + bucket;
      next[vertex] = -1;
    }
  }
}

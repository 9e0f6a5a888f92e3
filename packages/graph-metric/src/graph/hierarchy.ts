import type { Clock } from '../clock.js';
import { type ArcLists, type ArcSource, type Arcs, listArcs } from './arcs.js';
import { Search } from './search.js';
import { VertexHeap } from './vertex-heap.js';

/**
 * A contraction hierarchy (Geisberger, Sanders, Schultes and Delling, 2008). Vertices are taken out in `order`,
 * and shortcuts keep the distances among the rest; those never taken out are the core. Some shortest way between
 * any two vertices first follows `upward` arcs, through the core too, and then only `downward` ones.
 */
export interface Hierarchy {
  readonly order: Int32Array;
  readonly upward: Arcs;
  /** For a vertex in `order`, the arcs into it from later vertices and from the core. */
  readonly downward: Arcs;
}

/** A search for a way round a vertex gives up after this many arcs. That costs a needless shortcut at worst. */
const WITNESS_ARCS = 10_000;
/** The neighbours of a vertex with more arcs than this stay in the core, as its list is slow to edit. */
const HUB_ARCS = 300;
const LEVEL_WEIGHT = 0.05;

class Contraction {
  readonly outgoing: ArcLists;
  readonly incoming: ArcLists;
  /** The longest chain of vertices taken out below each vertex. */
  readonly level: Int32Array;
  private readonly search: Search;
  /** From, to and length of each shortcut that the vertex last appraised would need. */
  private readonly shortcuts: Float64Array;
  private shortcutCount = 0;

  constructor(
    vertexCount: number,
    forEachArc: ArcSource,
    private readonly mostPairs: number,
  ) {
    this.outgoing = listArcs(vertexCount, forEachArc);
    this.incoming = listArcs(vertexCount, (visit) =>
      forEachArc((from, to, length) => visit(to, from, length)),
    );
    this.level = new Int32Array(vertexCount);
    this.search = new Search(this.outgoing);
    this.shortcuts = new Float64Array(3 * mostPairs);
  }

  /** The shortcuts that taking a vertex out would add, for each arc removed. Infinity if it is to stay. */
  appraise(vertex: number): number {
    const { incoming, outgoing } = this;
    const [ins, outs] = [incoming.count[vertex], outgoing.count[vertex]];
    if (
      ins * outs > this.mostPairs ||
      touchesHub(incoming, outgoing, vertex) ||
      touchesHub(outgoing, incoming, vertex)
    ) {
      return Infinity;
    }
    this.shortcutCount = 0;
    for (let arc = incoming.start[vertex], end = arc + ins; arc < end; arc++) {
      this.findShortcuts(incoming.other[arc], incoming.length[arc], vertex);
    }
    return this.shortcutCount / Math.max(1, ins + outs);
  }

  /** Takes out the vertex last appraised. Its own lists stay as they are. */
  contract(vertex: number): void {
    const { incoming, outgoing, shortcuts } = this;
    this.detach(incoming, outgoing, vertex);
    this.detach(outgoing, incoming, vertex);
    for (let at = 0; at < 3 * this.shortcutCount; at += 3) {
      outgoing.lower(shortcuts[at], shortcuts[at + 1], shortcuts[at + 2]);
      incoming.lower(shortcuts[at + 1], shortcuts[at], shortcuts[at + 2]);
    }
  }

  private detach(own: ArcLists, opposite: ArcLists, vertex: number): void {
    for (let arc = own.start[vertex], end = arc + own.count[vertex]; arc < end; arc++) {
      const neighbour = own.other[arc];
      opposite.remove(neighbour, vertex);
      this.level[neighbour] = Math.max(this.level[neighbour], this.level[vertex] + 1);
    }
  }

  private findShortcuts(from: number, lead: number, vertex: number): void {
    const { search, shortcuts } = this;
    const { start, count, other, length } = this.outgoing;
    const { distance, heap } = search;
    const first = start[vertex];
    const end = first + count[vertex];
    let radius = 0;
    for (let arc = first; arc < end; arc++)
      if (other[arc] !== from) radius = Math.max(radius, lead + length[arc]);
    search.start(from);
    // Along a plain road there is hardly ever a way round, so only the direct arcs are tried.
    let budget = count[vertex] <= 2 ? 1 : WITNESS_ARCS;
    for (let open = first; budget > 0 && heap.size > 0; ) {
      while (
        open < end &&
        (distance[other[open]] <= lead + length[open] || heap.leastKey > lead + length[open])
      )
        open++;
      if (open === end) break;
      const next = heap.pop();
      if (next === vertex || count[next] > HUB_ARCS) continue;
      budget -= count[next];
      search.expand(next, radius);
    }
    for (let arc = first; arc < end; arc++) {
      if (distance[other[arc]] <= lead + length[arc]) continue;
      const at = 3 * this.shortcutCount++;
      shortcuts[at] = from;
      shortcuts[at + 1] = other[arc];
      shortcuts[at + 2] = lead + length[arc];
    }
  }
}

function touchesHub(own: Arcs, opposite: Arcs, vertex: number): boolean {
  for (let arc = own.start[vertex], end = arc + own.count[vertex]; arc < end; arc++) {
    if (opposite.count[own.other[arc]] > HUB_ARCS) return true;
  }
  return false;
}

/** Contracts as far as pays for `searchCount` searches: the more there are, the smaller the core. */
export function buildHierarchy(
  vertexCount: number,
  forEachArc: ArcSource,
  searchCount: number,
  clock: Clock,
): Hierarchy {
  const contraction = new Contraction(vertexCount, forEachArc, Math.max(9, Math.ceil(searchCount / 8)));
  const { level, outgoing, incoming } = contraction;
  const growth = new Float64Array(vertexCount);
  const priority = (vertex: number): number => growth[vertex] + LEVEL_WEIGHT * level[vertex];
  const queue = new VertexHeap(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    growth[vertex] = outgoing.count[vertex] <= 2 ? 0.5 : 1;
    queue.push(vertex, growth[vertex]);
  }
  const order = new Int32Array(vertexCount);
  let contracted = 0;
  // Priorities are brought up to date only when a vertex comes first.
  for (let step = 1; queue.size > 0; step++) {
    if (step % 256 === 0) clock.throwIfExpired();
    const vertex = queue.pop();
    if (priority(vertex) <= queue.leastKey) growth[vertex] = contraction.appraise(vertex);
    if (growth[vertex] === Infinity) continue;
    if (priority(vertex) > queue.leastKey) queue.push(vertex, priority(vertex));
    else {
      contraction.contract(vertex);
      order[contracted++] = vertex;
    }
  }
  return { order: order.subarray(0, contracted), upward: outgoing, downward: incoming };
}

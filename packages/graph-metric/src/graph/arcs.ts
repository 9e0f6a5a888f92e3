/** The arcs of vertex v are those from `start[v]` on, `count[v]` in all. */
export interface Arcs {
  readonly start: Int32Array;
  readonly count: Int32Array;
  /** The vertex at the other end of each arc. */
  readonly other: Int32Array;
  readonly length: Float64Array;
}

/** Arcs that can be added and removed. A vertex that outgrows its block moves to the end of the arrays. */
export class ArcLists implements Arcs {
  readonly start: Int32Array;
  readonly count: Int32Array;
  other: Int32Array;
  length: Float64Array;
  private readonly room: Int32Array;
  private used = 0;

  /** `room[v]` is how many arcs of vertex v to make room for. */
  constructor(room: Int32Array) {
    this.room = room.slice();
    this.start = new Int32Array(room.length);
    this.count = new Int32Array(room.length);
    for (let vertex = 0; vertex < room.length; vertex++) {
      this.start[vertex] = this.used;
      this.used += room[vertex];
    }
    this.other = new Int32Array(this.used);
    this.length = new Float64Array(this.used);
  }

  add(vertex: number, other: number, length: number): void {
    if (this.count[vertex] === this.room[vertex]) this.enlarge(vertex);
    const arc = this.start[vertex] + this.count[vertex]++;
    this.other[arc] = other;
    this.length[arc] = length;
  }

  /** Adds an arc, or lowers the length of the one that is there. */
  lower(vertex: number, other: number, length: number): void {
    for (let arc = this.start[vertex], end = arc + this.count[vertex]; arc < end; arc++) {
      if (this.other[arc] !== other) continue;
      this.length[arc] = Math.min(this.length[arc], length);
      return;
    }
    this.add(vertex, other, length);
  }

  remove(vertex: number, other: number): void {
    const first = this.start[vertex];
    for (let arc = first + this.count[vertex] - 1; arc >= first; arc--) {
      if (this.other[arc] !== other) continue;
      const last = first + --this.count[vertex];
      this.other[arc] = this.other[last];
      this.length[arc] = this.length[last];
    }
  }

  private enlarge(vertex: number): void {
    const room = 2 * this.room[vertex] + 2;
    if (this.used + room > this.other.length) {
      const { other, length } = this;
      this.other = new Int32Array(2 * (this.used + room));
      this.length = new Float64Array(this.other.length);
      this.other.set(other);
      this.length.set(length);
    }
    const first = this.start[vertex];
    this.other.copyWithin(this.used, first, first + this.count[vertex]);
    this.length.copyWithin(this.used, first, first + this.count[vertex]);
    this.start[vertex] = this.used;
    this.room[vertex] = room;
    this.used += room;
  }
}

/** Calls `visit` for each arc. */
export type ArcSource = (visit: (from: number, to: number, length: number) => void) => void;

export function listArcs(vertexCount: number, forEachArc: ArcSource): ArcLists {
  const room = new Int32Array(vertexCount);
  forEachArc((from) => room[from]++);
  const lists = new ArcLists(room);
  forEachArc((from, to, length) => lists.add(from, to, length));
  return lists;
}

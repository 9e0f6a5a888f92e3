import { doubled } from './edge-list.js';

export const EMPTY = -1;

/**
 * Mergeable min-heaps in one pool. A heap is named by its root node. Only a root's key is absolute: every
 * other key is relative to its parent's, so that adding to a whole heap takes one write.
 */
export class PairingHeaps {
  keys: Float64Array;
  /** Three numbers a node: its item, its first child and its next sibling. */
  private links: Int32Array;
  private used = 0;
  private free = EMPTY;

  constructor(capacity: number) {
    this.keys = new Float64Array(capacity + 1);
    this.links = new Int32Array(3 * capacity + 3);
  }

  clear(): void {
    this.used = 0;
    this.free = EMPTY;
  }

  item(node: number): number {
    return this.links[3 * node];
  }

  /** A new heap of one node. */
  single(item: number, key: number): number {
    let node = this.free;
    if (node === EMPTY) {
      if (this.used === this.keys.length) this.grow();
      node = this.used++;
    } else this.free = this.links[3 * node + 2];
    this.keys[node] = key;
    this.links[3 * node] = item;
    this.links[3 * node + 1] = EMPTY;
    return node;
  }

  meld(a: number, b: number): number {
    if (a === EMPTY) return b;
    if (b === EMPTY) return a;
    const { keys, links } = this;
    const root = keys[a] <= keys[b] ? a : b;
    const child = root === a ? b : a;
    keys[child] -= keys[root];
    links[3 * child + 2] = links[3 * root + 1];
    links[3 * root + 1] = child;
    return root;
  }

  /** Drops a heap's root, and returns what is left of the heap. */
  pop(root: number): number {
    const { keys, links } = this;
    // Meld the children in pairs from the left, then the pairs from the right.
    let pairs = EMPTY;
    for (let a = links[3 * root + 1]; a !== EMPTY; ) {
      const b = links[3 * a + 2];
      const rest = b === EMPTY ? EMPTY : links[3 * b + 2];
      const pair = this.meld(a, b);
      links[3 * pair + 2] = pairs;
      pairs = pair;
      a = rest;
    }
    let heap = EMPTY;
    while (pairs !== EMPTY) {
      const rest = links[3 * pairs + 2];
      heap = this.meld(pairs, heap);
      pairs = rest;
    }
    if (heap !== EMPTY) keys[heap] += keys[root];
    links[3 * root + 2] = this.free;
    this.free = root;
    return heap;
  }

  private grow(): void {
    this.keys = doubled(this.keys);
    this.links = doubled(this.links);
  }
}

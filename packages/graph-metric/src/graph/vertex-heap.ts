/** A binary heap of vertices, least key first, in which a key can be lowered. */
export class VertexHeap {
  size = 0;
  private readonly vertices: Int32Array;
  private readonly keys: Float64Array;
  private readonly slots: Int32Array;

  constructor(vertexCount: number) {
    this.vertices = new Int32Array(vertexCount);
    this.keys = new Float64Array(vertexCount);
    this.slots = new Int32Array(vertexCount);
  }

  get leastKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  push(vertex: number, key: number): void {
    this.rise(this.size++, vertex, key);
  }

  lower(vertex: number, key: number): void {
    this.rise(this.slots[vertex], vertex, key);
  }

  pop(): number {
    const { vertices, keys } = this;
    const top = vertices[0];
    const size = --this.size;
    const key = keys[size];
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      this.put(slot, vertices[child], keys[child]);
      slot = child;
    }
    this.put(slot, vertices[size], key);
    return top;
  }

  private rise(from: number, vertex: number, key: number): void {
    let slot = from;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      if (this.keys[parent] <= key) break;
      this.put(slot, this.vertices[parent], this.keys[parent]);
      slot = parent;
    }
    this.put(slot, vertex, key);
  }

  private put(slot: number, vertex: number, key: number): void {
    this.vertices[slot] = vertex;
    this.keys[slot] = key;
    this.slots[vertex] = slot;
  }
}

/** The active clusters, by the time of their next event: a 4-ary heap that knows where each one is. */
export class EventQueue {
  size = 0;
  readonly clusters: Int32Array;
  readonly times: Float64Array;
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.clusters = new Int32Array(capacity);
    this.times = new Float64Array(capacity);
    this.places = new Int32Array(capacity).fill(-1);
  }

  has(cluster: number): boolean {
    return this.places[cluster] >= 0;
  }

  /** Adds a cluster, or moves it to a new time. */
  set(cluster: number, time: number): void {
    const place = this.has(cluster) ? this.places[cluster] : this.size++;
    this.clusters[place] = cluster;
    this.times[place] = time;
    this.settle(place);
  }

  remove(cluster: number): void {
    const place = this.places[cluster];
    if (place < 0) return;
    this.places[cluster] = -1;
    if (place === --this.size) return;
    this.clusters[place] = this.clusters[this.size];
    this.times[place] = this.times[this.size];
    this.settle(place);
  }

  private settle(from: number): void {
    const { clusters, times, places, size } = this;
    const cluster = clusters[from];
    const time = times[from];
    let place = from;
    for (;;) {
      let other = (place - 1) >> 2;
      if (place === 0 || times[other] <= time) {
        other = 4 * place + 1;
        if (other >= size) break;
        for (let child = other + 1, end = Math.min(size, other + 4); child < end; child++) {
          if (times[child] < times[other]) other = child;
        }
        if (times[other] >= time) break;
      }
      clusters[place] = clusters[other];
      times[place] = times[other];
      places[clusters[place]] = place;
      place = other;
    }
    clusters[place] = cluster;
    times[place] = time;
    places[cluster] = place;
  }
}

/** `time` less whole cycles: from 0 up to `cycle`. */
export function wrap(time: number, cycle: number): number {
  const rest = time % cycle;
  return rest < 0 ? (rest + cycle) % cycle : rest;
}

/** The index of the first of some rising values that is above `limit`, or else their count. */
export function firstAbove(values: Float64Array, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

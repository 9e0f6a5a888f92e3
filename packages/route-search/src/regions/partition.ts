import type { Random } from '../random.js';

const SAMPLES = 15;

/** Cuts a map into compact regions of at most `most` points, along other lines at each call. */
export function* regionsOf(map: Float64Array, most: number, random: Random): Generator<Int32Array> {
  const angle = Math.PI * random.next();
  const axes = [
    [Math.cos(angle), Math.sin(angle)],
    [-Math.sin(angle), Math.cos(angle)],
  ];
  const open = [new Int32Array(map.length / 2).map((_, point) => point)];
  for (let points = open.pop(); points; points = open.pop()) {
    if (points.length <= most) {
      yield points.sort();
      continue;
    }
    const sample = Array.from({ length: SAMPLES }, () => random.pick(points));
    const [wide] = axes
      .map(([x, y]) => {
        const places = Float64Array.from(
          sample,
          (point) => x * map[2 * point] + y * map[2 * point + 1],
        ).sort();
        return { x, y, middle: places[SAMPLES >> 1], width: places[SAMPLES - 2] - places[1] };
      })
      .sort((a, b) => b.width - a.width);
    // Points at one and the same place can only be parted by count.
    const cut = moveForward(points, map, wide.x, wide.y, wide.middle) || points.length >> 1;
    open.push(points.subarray(cut), points.subarray(0, cut));
  }
}

/** Puts the points first that lie before `limit` in the direction (x, y), and counts them. */
function moveForward(points: Int32Array, map: Float64Array, x: number, y: number, limit: number): number {
  let count = 0;
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    if (x * map[2 * point] + y * map[2 * point + 1] >= limit) continue;
    points[i] = points[count];
    points[count++] = point;
  }
  return count;
}

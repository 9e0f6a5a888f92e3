import {
  checkCount,
  checkObject,
  checkOptions,
  checkPerPoint,
  type Known,
  reject,
} from '@sweepcover/graph-metric/internal';

/** Points on a line. */
export interface Line {
  /** In any order. They may repeat, and may be negative. */
  readonly positions: ArrayLike<number>;
  /** One for each position. Default: all 1. */
  readonly weights?: ArrayLike<number>;
}

const FIELDS: Known<Line> = { positions: true, weights: true };

/** The points of some lines in one row: line after line, each by rising position. */
export interface Track {
  /** For each place in the row, its line, and its index in that line's positions. */
  readonly lines: Int32Array;
  readonly indices: Int32Array;
  readonly weights: Float64Array;
  /** The first place past the stretch that starts here. No stretch leaves its line. */
  readonly ends: Int32Array;
}

/** `prefix` gives what goes before the name of a line's field in an error. */
export function layTrack(
  lines: readonly Line[],
  stretchLength: number,
  prefix: (line: number) => string,
): Track {
  const sizes = Array.from(lines, (line, i) => {
    const name = prefix(i).slice(0, -1) || 'line';
    checkObject(name, line, '{ positions, weights }');
    checkOptions(line, FIELDS, name);
    return checkCount(`${prefix(i)}positions.length`, line.positions?.length, 0);
  });
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const track = {
    lines: new Int32Array(total),
    indices: new Int32Array(total),
    weights: new Float64Array(total),
    ends: new Int32Array(total),
  };
  let first = 0;
  for (const [line, { positions, weights }] of lines.entries()) {
    const order = risingOrder(`${prefix(line)}positions`, positions);
    const checked = checkPerPoint(`${prefix(line)}weights`, weights ?? 1, order.length);
    for (let i = 0, end = 0; i < order.length; i++) {
      while (end < order.length && positions[order[end]] - positions[order[i]] <= stretchLength) end++;
      track.lines[first + i] = line;
      track.indices[first + i] = order[i];
      track.weights[first + i] = checked[order[i]];
      track.ends[first + i] = first + end;
    }
    first += order.length;
  }
  return track;
}

function risingOrder(name: string, positions: ArrayLike<number>): number[] {
  const order: number[] = [];
  for (let i = 0; i < positions.length; i++) {
    if (!Number.isFinite(positions[i])) reject(`${name}[${i}]`, 'a finite number', positions[i]);
    order.push(i);
  }
  return order.sort((a, b) => positions[a] - positions[b]);
}

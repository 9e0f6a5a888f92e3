import { checkLimit } from '../limits.js';
import type { Corner, Floor } from '../shapes.js';

/** East, north, west and south. */
const ACROSS = [1, 0, -1, 0];
const UP = [0, 1, 0, -1];
/** Where the cell ahead and to the left of a grid corner is, for each of those headings. */
const LEFT_COLUMN = [0, -1, -1, 0];
const LEFT_ROW = [0, 0, -1, -1];

/** The place of a corner of the grid, counted from its lower left. */
export function floorCorner({ resolution, origin: [x, y, yaw] }: Floor, column: number, row: number): Corner {
  const [cos, sin] = [resolution * Math.cos(yaw), resolution * Math.sin(yaw)];
  return [x + column * cos - row * sin, y + column * sin + row * cos];
}

/** Rings with the free cells on their left. Free cells that touch only at a corner are not joined. */
export function floorOutline(floor: Floor): Corner[][] {
  const { width, height, cells } = floor;
  const isFree = (column: number, row: number): boolean =>
    column >= 0 &&
    column < width &&
    row >= 0 &&
    row < height &&
    cells[(height - 1 - row) * width + column] === 0;
  /** The cells whose lower side has been walked. */
  const walked = new Uint8Array(width * height);
  const rings: Corner[][] = [];
  let corners = 0;

  const walk = (firstColumn: number, firstRow: number): Corner[] => {
    const ring: Corner[] = [];
    let [column, row, heading] = [firstColumn, firstRow, 0];
    do {
      if (heading === 0) walked[row * width + column] = 1;
      column += ACROSS[heading];
      row += UP[heading];
      const right = (heading + 3) % 4;
      if (!isFree(column + LEFT_COLUMN[heading], row + LEFT_ROW[heading])) heading = (heading + 1) % 4;
      else if (isFree(column + LEFT_COLUMN[right], row + LEFT_ROW[right])) heading = right;
      else continue;
      checkLimit('corners of walls', ++corners);
      ring.push(floorCorner(floor, column, row));
    } while (column !== firstColumn || row !== firstRow || heading !== 0);
    return ring;
  };

  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (isFree(column, row) && !isFree(column, row - 1) && !walked[row * width + column])
        rings.push(walk(column, row));
    }
  }
  return rings;
}

import { type Floor, readFloor } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { floorCorners, type Position } from '@sweepcover/viewer/scene';
import { type Source, sourceOf, stemOf } from '../work/source.js';
import { bytesOf } from './read.js';

/** The middle of the largest free square. */
function widestPlace(floor: Floor): Position | undefined {
  const { width, height, cells } = floor;
  /** The side of the largest free square that ends at each cell of the row above, and of this one. */
  let [above, sides] = [new Int32Array(width + 1), new Int32Array(width + 1)];
  let [largest, across, down] = [0, 0, 0];
  for (let row = 0; row < height; row++) {
    [above, sides] = [sides, above];
    for (let column = 1; column <= width; column++) {
      const side = cells[row * width + column - 1]
        ? 0
        : 1 + Math.min(sides[column - 1], above[column - 1], above[column]);
      sides[column] = side;
      if (side > largest)
        [largest, across, down] = [side, (column - side / 2) / width, (row + 1 - side / 2) / height];
    }
  }
  const [corner, right, below] = floorCorners(floor);
  const at = (axis: number): number =>
    Number(
      (corner[axis] + across * (right[axis] - corner[axis]) + down * (below[axis] - corner[axis])).toFixed(3),
    );
  return largest > 0 ? [at(0), at(1)] : undefined;
}

/** A floor map with one point on it, to which the user can add. */
export async function bareFloor(files: readonly File[]): Promise<Source> {
  const floor = await readFloor(
    await Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) }))),
  );
  const place = widestPlace(floor);
  if (!place) throw new InputError('the floor map has no free cell');
  const file = new File([`id,x,y\nstart,${place.join(',')}\n`], `${stemOf(files[0])}-points.csv`);
  return sourceOf({ file, attached: { network: files } });
}

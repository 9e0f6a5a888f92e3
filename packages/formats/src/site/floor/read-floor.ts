import { InputError } from '@sweepcover/graph-metric';
import { checkList } from '@sweepcover/graph-metric/internal';
import type { Floor } from '@sweepcover/site';
import type { InputFile } from '../../read/options.js';
import { startReading } from '../../read/read-places.js';
import { floorAmong } from '../asked.js';

/** A floor map by itself, as `network` takes it: its YAML, and its image unless the YAML's `beside` finds that. */
export async function readFloor(files: readonly InputFile[]): Promise<Floor> {
  checkList('files', files, 'files');
  const floor = await floorAmong(files, startReading({}).reading);
  if (floor) return floor;
  throw new InputError('none of the files is the YAML of a floor map, which gives its image and resolution');
}

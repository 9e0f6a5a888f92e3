// A ROS occupancy map: a YAML file, and the image that it names.
import { InputError } from '@sweepcover/graph-metric';
import type { Floor } from '@sweepcover/site';
import { parse } from 'yaml';
import { membersOf } from '../../read/json.js';
import { checkLimit } from '../../read/limits.js';
import type { InputFile } from '../../read/options.js';
import { inFile, quote, type Reading, readingBeside } from '../../read/reading.js';
import { decodeText } from '../../read/text.js';
import { type Image, readImage } from './image.js';

const [FREE, OCCUPIED, UNKNOWN] = [0, 1, 2];
/** The grey in which ROS saves unknown cells. */
const UNKNOWN_GREY = 205;

interface Description extends Pick<Floor, 'resolution' | 'origin'> {
  readonly image: string;
  readonly negate: boolean;
  readonly raw: boolean;
  readonly freeBelow: number;
  readonly occupiedAbove: number;
}

function refuse(key: string, expected: string, value: unknown): never {
  throw new InputError(`its ${key} must be ${expected}, but is ${quote(value)}`, { option: 'network' });
}

const toNumber = (value: unknown): number =>
  typeof value === 'string' && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value)
    ? Number(value)
    : Number.NaN;

function membersIn(text: string): Readonly<Record<string, unknown>> {
  try {
    // Every value stays text, so that an image may be called `1.5` or `null`.
    return membersOf(parse(text, { schema: 'failsafe', logLevel: 'error' }));
  } catch (error) {
    throw new InputError(`the YAML is damaged: ${(error as Error).message.split('\n')[0].replace(/:$/, '')}`);
  }
}

function describe(text: string): Description {
  const members = membersIn(text);
  const { image, origin, negate = '0', mode = 'trinary' } = members;
  const number = (key: string, expected: string, fits: (value: number) => boolean): number =>
    fits(toNumber(members[key])) ? toNumber(members[key]) : refuse(key, expected, members[key]);
  const share = (key: string): number =>
    number(key, 'a number from 0 to 1', (value) => value >= 0 && value <= 1);
  if (typeof image !== 'string' || image === '') refuse('image', 'the name of a PGM or PNG file', image);
  const resolution = number('resolution', 'the metres to a cell', (value) => value > 1e-9 && value < 1e9);
  const pose = Array.isArray(origin) ? origin.map(toNumber) : [];
  if (pose.length !== 3 || !pose.every((value) => Math.abs(value) < 1e12))
    refuse('origin', 'three numbers, [x, y, yaw]', Array.isArray(origin) ? origin.join(', ') : origin);
  if (!/^(0|1|true|false)$/i.test(String(negate))) refuse('negate', '0 or 1', negate);
  if (!/^(trinary|scale|raw)$/i.test(String(mode))) refuse('mode', 'trinary, scale or raw', mode);
  const [freeBelow, occupiedAbove] = [share('free_thresh'), share('occupied_thresh')];
  return {
    image,
    resolution,
    origin: [pose[0], pose[1], pose[2]],
    negate: /1|t/i.test(String(negate)),
    raw: /raw/i.test(String(mode)),
    freeBelow,
    occupiedAbove,
  };
}

function cellsOf({ width, height, shade }: Image, about: Description, reading: Reading): Uint8Array {
  const { negate, raw, freeBelow, occupiedAbove } = about;
  const cells = new Uint8Array(width * height);
  let freeGrey = 0;
  for (let row = 0; row < height; row++) {
    if (row % 1024 === 1023) reading.clock.throwIfExpired();
    for (let column = 0; column < width; column++) {
      const value = shade(column, row);
      const occupancy = raw ? value / 100 : (negate ? value : 255 - value) / 255;
      const cell =
        occupancy > occupiedAbove && occupancy <= 1 ? OCCUPIED : occupancy < freeBelow ? FREE : UNKNOWN;
      cells[row * width + column] = cell;
      if (cell === FREE && value === UNKNOWN_GREY) freeGrey++;
    }
  }
  if (freeGrey > 0 && !negate) {
    reading.warn(
      `free_thresh ${freeBelow} makes the grey ${UNKNOWN_GREY} free, though ROS saves unknown cells in it; to close them, set it to 0.196`,
    );
  }
  if (!cells.includes(FREE))
    throw new InputError('no cell of the map is free; check its negate and free_thresh');
  return cells;
}

const lastPart = (path: string): string => path.replace(/^.*[\\/]/, '');

/** `others` are the other files of the network, which may only be the image. */
export function readRosMap(file: InputFile, others: readonly InputFile[], outer: Reading): Promise<Floor> {
  const name = file.name ?? 'the floor map';
  const reading = readingBeside(name, outer);
  return inFile(name, async () => {
    if (others.length > 1)
      throw new InputError('a floor map goes with its image, and no other --network', { option: 'network' });
    const about = describe(decodeText(file.bytes, reading));
    const [given] = others;
    if (given?.name !== undefined && lastPart(given.name) !== lastPart(about.image))
      reading.warn(
        `it names the image ${quote(about.image)}, but ${quote(given.name)} was given, and is used`,
      );
    // A map that was saved with a full path has often been moved since, together with its image.
    const bytes =
      given?.bytes ?? (await file.beside?.(about.image)) ?? (await file.beside?.(lastPart(about.image)));
    if (!ArrayBuffer.isView(bytes)) {
      const mend = 'put it in the same folder, or give it as a second --network';
      throw new InputError(`its image ${quote(about.image)} was not found; ${mend}`, { option: 'network' });
    }
    checkLimit('bytes', bytes.length);
    const { resolution, origin } = about;
    return inFile(given?.name ?? lastPart(about.image), async () => {
      const image = await readImage(bytes);
      return {
        width: image.width,
        height: image.height,
        resolution,
        origin,
        cells: cellsOf(image, about, reading),
      };
    });
  });
}

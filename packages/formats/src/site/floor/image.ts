// The images of floor maps: PGM and its kin, and PNG.
import { InputError } from '@sweepcover/graph-metric';

export interface Image {
  readonly width: number;
  readonly height: number;
  /** From 0 for black to 255 for white, or NaN where the image is not opaque. */
  shade(column: number, row: number): number;
}

const MOST_CELLS = 64_000_000;
const LONGEST_HEADER = 4096;

const textOf = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);
const damaged = (problem: string): InputError => new InputError(`the image is damaged: ${problem}`);

function checkSize(width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw damaged(`its size is ${width} × ${height}`);
  if (width * height <= MOST_CELLS) return;
  throw new InputError(
    `its ${width} × ${height} cells are past the limit of ${MOST_CELLS.toLocaleString('en-US')}; crop the map, or make its cells larger`,
  );
}

/** The values of a PGM that holds them as text. */
function plainValues(bytes: Uint8Array, count: number): Uint16Array {
  const values = new Uint16Array(Math.min(count, bytes.length));
  let found = 0;
  for (const [word] of textOf(bytes).matchAll(/#.*|\S+/g)) {
    if (word[0] === '#' || found === count) continue;
    if (!/^\d+$/.test(word) || Number(word) > 65_535)
      throw damaged(`${JSON.stringify(word.slice(0, 20))} is no grey value`);
    values[found++] = Number(word);
  }
  return values.subarray(0, found);
}

function readNetpbm(bytes: Uint8Array): Image {
  const gap = String.raw`(?:\s|#[^\r\n]*[\r\n])+`;
  const pattern = new RegExp(String.raw`^P([2356])${gap}(\d+)${gap}(\d+)${gap}(\d+)\s`);
  const header = pattern.exec(textOf(bytes.subarray(0, LONGEST_HEADER)));
  if (!header) throw damaged('its header gives no width, height and greatest value');
  const [kind, width, height, white] = header.slice(1).map(Number);
  checkSize(width, height);
  if (white < 1 || white > 65_535) throw damaged(`its greatest value is ${white}`);
  const channels = kind % 3 === 0 ? 3 : 1;
  const count = width * height * channels;
  const wide = kind > 3 && white > 255;
  let body: Uint8Array | Uint16Array = bytes.subarray(header[0].length);
  if (kind <= 3) body = plainValues(body, count);
  // A header that was written on Windows ends in two bytes.
  else if (header[0].endsWith('\r') && body[0] === 10 && body.length > count * (wide ? 2 : 1))
    body = body.subarray(1);
  if (body.length < count * (wide ? 2 : 1)) throw damaged(`it ends before its ${width} × ${height} cells do`);
  const shade = (column: number, row: number): number => {
    let sum = 0;
    for (let at = channels * (row * width + column), end = at + channels; at < end; at++)
      sum += wide ? 256 * body[2 * at] + body[2 * at + 1] : body[at];
    if (sum > white * channels) throw damaged(`a cell is brighter than its greatest value of ${white}`);
    return (255 * sum) / (white * channels);
  };
  return { width, height, shade };
}

async function readPng(bytes: Uint8Array): Promise<Image> {
  if (bytes.length < 33) throw damaged('it ends within its header');
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  checkSize(header.getUint32(16), header.getUint32(20));
  if (bytes[28] !== 0 && bytes[24] < 8)
    throw new InputError('an interlaced PNG of under 8 bits is not read; save it without interlacing');
  // It is published as ESM only, so the build bundles it.
  const { decode } = await import('fast-png');
  let png: ReturnType<typeof decode>;
  try {
    png = decode(bytes, { checkCrc: true });
  } catch (error) {
    throw damaged((error as Error).message);
  }
  const { width, height, depth, channels, data, transparency } = png;
  const palette = bytes[25] === 3 ? png.palette : undefined;
  const [white, rowBytes] = [2 ** depth - 1, Math.ceil((width * depth) / 8)];
  const sample = (column: number, row: number, channel: number): number =>
    depth >= 8
      ? data[(row * width + column) * channels + channel]
      : (data[row * rowBytes + ((column * depth) >> 3)] >> (8 - depth - ((column * depth) & 7))) & white;
  const colours = channels > 2 ? 3 : 1;
  const shade = (column: number, row: number): number => {
    if (palette) {
      const [red, green, blue, alpha = 255] = palette[sample(column, row, 0)] ?? [];
      return alpha < 255 ? Number.NaN : (red + green + blue) / 3;
    }
    let [sum, keyed] = [0, transparency !== undefined];
    for (let channel = 0; channel < colours; channel++) {
      const value = sample(column, row, channel);
      sum += value;
      keyed &&= value === transparency?.[channel];
    }
    if (keyed || (channels > colours && sample(column, row, colours) < white)) return Number.NaN;
    return (255 * sum) / (white * colours);
  };
  return { width, height, shade };
}

export async function readImage(bytes: Uint8Array): Promise<Image> {
  const start = textOf(bytes.subarray(0, 4));
  if (start.endsWith('PNG')) return readPng(bytes);
  if (/^P[2356][\s#]/.test(start)) return readNetpbm(bytes);
  throw new InputError('the image is neither PGM nor PNG; save it as one of these');
}

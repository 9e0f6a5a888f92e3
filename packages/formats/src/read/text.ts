import { InputError } from '@sweepcover/graph-metric';
import { quote, type Reading } from './reading.js';

const SAMPLE_BYTES = 400;
const SAMPLE_LENGTH = 100_000;

/** UTF-16 or UTF-32, told by the byte-order mark, or else by where the zero bytes of ASCII fall. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (c === 0 && d === 0 && a > 0) return 'utf-32le';
  if (a === 0 && b === 0 && d > 0) return 'utf-32be';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return 'utf-16le';
  return zeros(0) > sample.length / 4 ? 'utf-16be' : undefined;
}

/** Many binary files start as UTF-32 would, with a small number. */
function isUtf32(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(4, SAMPLE_BYTES);
  return (
    sample.filter((byte) => byte === 10 || byte >= 32).length >= sample.length / 5 &&
    sample.filter((byte) => byte === 0).length >= sample.length / 2
  );
}

function notText(): InputError {
  return new InputError(
    'it is not text, nor a workbook or map that can be read; save it as CSV, xlsx or GeoJSON',
  );
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : wideEncoding(bytes);
}

/** A declaration that can be read byte by byte is not in UTF-16, whatever it says. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
  return /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(start)?.[1];
}

function makeDecoder(encoding: string, fatal: boolean): (bytes: Uint8Array) => string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal });
  } catch {
    throw new InputError(`the encoding ${quote(encoding)} is not supported; save it as UTF-8`, {
      option: 'encoding',
    });
  }
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which has no € or curly quotes.
  return (bytes) => decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}

/** The text, or undefined if the bytes are not in that encoding. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decode = makeDecoder(encoding, true);
  try {
    return decode(bytes);
  } catch {
    return undefined;
  }
}

/** The first word that has such a character. */
function wordWith(text: string, character: RegExp): string | undefined {
  const at = text.search(character);
  return text
    .slice(Math.max(0, at - 20), at + 20)
    .split(/[\s,;"<>]/)
    .find((word) => character.test(word));
}

function decodeUnmarked(bytes: Uint8Array, reading: Reading): string | undefined {
  const unicode = decodeAs('utf-8', bytes);
  if (unicode !== undefined) return unicode;
  const lenient = new TextDecoder().decode(bytes);
  const sample = lenient.slice(Math.max(0, lenient.search(/[\u0080-\uffff]/))).slice(0, SAMPLE_LENGTH);
  const damaged =
    (sample.match(/[\u0080-\ufffc]/g)?.length ?? 0) > 2 * (sample.match(/\ufffd/g)?.length ?? 0);
  const text = damaged ? lenient : (decodeAs('windows-1252', bytes) ?? '');
  const word = quote(wordWith(text, damaged ? /\ufffd/ : /[\u0080-\uffff]/));
  const finding = damaged ? 'UTF-8 with stray bytes' : 'not UTF-8, and was read as Windows-1252';
  reading.warn(`the text is ${finding}; if ${word} is wrong, give --encoding`);
  return text;
}

/** A decoder for the fields of a binary file. With no `declared` encoding, `text` shows which it is. */
export function decoderFor(
  text: Uint8Array,
  declared: string | undefined,
  reading: Reading,
): (bytes: Uint8Array) => string {
  if (declared !== undefined) return makeDecoder(declared, false);
  const isUnicode = decodeUnmarked(text, reading) === new TextDecoder().decode(text);
  return makeDecoder(isUnicode ? 'utf-8' : 'windows-1252', false);
}

/** The text of a file, with `\n` for every line end and no byte-order mark. */
export function decodeText(bytes: Uint8Array, reading: Reading): string {
  const encoding = markedEncoding(bytes) ?? reading.options.encoding ?? declaredEncoding(bytes);
  if (encoding?.startsWith('utf-32') && !isUtf32(bytes)) throw notText();
  const decoded = encoding ? decodeAs(encoding, bytes) : decodeUnmarked(bytes, reading);
  if (decoded === undefined) {
    throw new InputError(`it is not valid ${encoding} text; save it as UTF-8`, { option: 'encoding' });
  }
  // Some programs pad a file with zero bytes, or end it with Ctrl-Z.
  let end = decoded.length;
  while (decoded[end - 1] === '\0' || decoded[end - 1] === '\x1a') end--;
  const text = decoded.slice(decoded[0] === '\ufeff' ? 1 : 0, end);
  if (text.includes('\0')) throw notText();
  if (!/\S/.test(text)) throw new InputError('the file is empty');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The line, from 1, that a position in a text lies on. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

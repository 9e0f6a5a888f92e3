// The dBASE table that holds a shapefile's properties.
import { checkLimit } from '../limits.js';
import { type Reading, tick } from '../reading.js';
import { parseDecimal } from '../table/numbers.js';
import { decoderFor } from '../text.js';
import { damaged, viewOf } from './binary.js';
import type { Properties } from './layer.js';

const DESCRIPTOR_LENGTH = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
/** Code pages by the header's language byte. 0x57 is left out, as programs write it whatever their text. */
const LANGUAGES: Readonly<Record<number, string>> = {
  19: '932',
  77: '936',
  78: '949',
  79: '950',
  101: '866',
  123: '932',
  122: '936',
  121: '949',
  120: '950',
  200: '1250',
  201: '1251',
  202: '1254',
  203: '1253',
};
const CODE_PAGES: Readonly<Record<string, string>> = {
  65001: 'utf-8',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  866: 'ibm866',
  874: 'windows-874',
};

/** The name that a browser knows, for the text of a `.cpg`: `UTF-8`, `1252`, `ANSI 1251`, `88591`. */
function encodingOf(codePage: string | undefined): string | undefined {
  const number = /^(?:ANSI|CP|OEM|ISO)?[ -]?(\d[\d-]*)$/i.exec(codePage ?? '')?.[1];
  if (!number) return /^(system|ldid.*)?$/i.test(codePage ?? '') ? undefined : codePage;
  return (
    CODE_PAGES[number] ??
    (number.startsWith('8859') ? number.replace(/^8859-?/, 'iso-8859-') : `windows-${number}`)
  );
}

function fieldValue(text: string, type: string): unknown {
  if (type === 'L') return /^[ty]/i.test(text) || (/^[fn]/i.test(text) ? false : null);
  if (type !== 'N' && type !== 'F') return text;
  // A number that is missing is all stars. A whole one stays text, as it may be a long id.
  if (/^\**$/.test(text)) return null;
  return /^\d+$/.test(text) || Number.isNaN(parseDecimal(text)) ? text : parseDecimal(text);
}

/** One for each record: undefined where it was deleted. */
export function readDbf(
  bytes: Uint8Array,
  codePage: string | undefined,
  reading: Reading,
): (Properties | undefined)[] {
  const view = viewOf(bytes);
  const [count, start, length] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  const fields: { at: number; type: string; offset: number; size: number }[] = [];
  let offset = 1;
  for (
    let at = DESCRIPTOR_LENGTH;
    at + DESCRIPTOR_LENGTH <= start && view.getUint8(at) !== END_OF_FIELDS;
    at += DESCRIPTOR_LENGTH
  ) {
    fields.push({ at, type: String.fromCharCode(bytes[at + 11]), offset, size: view.getUint8(at + 16) });
    offset += bytes[at + 16];
  }
  if (offset > length || start + count * length > bytes.length) throw damaged('the .dbf');
  checkLimit('features', count);
  checkLimit('cells', count * fields.length);
  const declared = reading.options.encoding ?? encodingOf(codePage ?? LANGUAGES[bytes[29]]);
  const decode = decoderFor(bytes.subarray(start, start + count * length), declared, reading);
  const textAt = (at: number, size: number): string =>
    decode(bytes.subarray(at, at + size))
      .split('\0', 1)[0]
      .trim();
  const names = fields.map(({ at }) => textAt(at, 11));
  return Array.from({ length: count }, (_, record) => {
    tick(reading, record);
    const at = start + record * length;
    if (bytes[at] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ type, offset, size }, field) => [
        names[field],
        fieldValue(textAt(at + offset, size), type),
      ]),
    );
  });
}

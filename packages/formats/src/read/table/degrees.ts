const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW])?\s*([+-])?${PART}(?:(?:\s*(?:[°º˚:]|deg|d)\s*|\s+)(?:${PART}(?:(?:\s*['′’‘´:m]\s*|\s+)(?:${PART}\s*(?:["″”“]|''|′′|’’|s(?=\s*[NSEW]))?)?)?)?)?\s*([NSEW])?$`,
  'i',
);
const LONGEST_ANGLE = 60;
const HEMISPHERES = { lat: 'NS', lon: 'EW' };

/**
 * Degrees from a text such as `51°30'26"N`, `W 0 7.65` or `-12,5°`. NaN if it is no such text, or if its letter
 * belongs to the other axis.
 */
export function parseDegrees(text: string, axis: 'lat' | 'lon'): number {
  const match = text.length <= LONGEST_ANGLE && ANGLE.exec(text.replace('−', '-'));
  if (!match) return Number.NaN;
  const [, before, sign, whole, minutes, seconds, last] = match;
  // In `12d30m15s` the last letter stands for seconds, not for south.
  const after = last === 's' && /m\s*[\d.,]+s$/.test(text) ? undefined : last;
  const letter = (before ?? after)?.toUpperCase();
  const side = letter ? HEMISPHERES[axis].indexOf(letter) : Number(sign === '-');
  const parts = [whole, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(',', '.')));
  const contradicts = side < 0 || (before && after) || (letter && sign);
  const malformed = parts.some((part, i) => (i > 0 && part > 60) || (i < parts.length - 1 && part % 1 !== 0));
  if (contradicts || malformed) return Number.NaN;
  const size = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  return side === 1 ? -size : size;
}

// Positions in text that has no quotes round their commas and spaces.
import { HEAD_ROWS } from './grid.js';
import { holdsPosition, namesPosition } from './pairs.js';

/** The start of a cell that is a pair in brackets, or well-known text. It ends before the opening bracket. */
const START =
  /(^|[,;|\t]) ?((?=\( ?[-+]?\d{1,9}\.?\d{0,20}, ?[-+]?\d)|(?:SRID=\d{1,9};)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?[ZM]{0,2} ?(?=\())/gim;

/** Just past the bracket that closes the one at `open`, or -1 if its line ends first. */
function closeOf(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return -1;
}

export function hasBarePositions(sample: string): boolean {
  return sample.includes('(') && !sample.includes('"') && sample.search(START) >= 0;
}

/** Puts quotes round each. From one that is not closed, the text stays as it is. */
export function quotePositions(text: string): string {
  const pattern = new RegExp(START);
  const parts: string[] = [];
  let done = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const end = closeOf(text, pattern.lastIndex);
    if (end < 0) break;
    if (/^ ?($|[,;|\t\n])/.test(text.slice(end, end + 2))) {
      parts.push(
        text.slice(done, match.index),
        match[1],
        `"${text.slice(pattern.lastIndex - match[2].length, end)}"`,
      );
      done = end;
    }
    pattern.lastIndex = end;
  }
  return parts.join('') + text.slice(done);
}

const isQuotedPosition = (line: string): boolean =>
  /^"[^"]*"$/.test(line) && holdsPosition(line.slice(1, -1));

/** Whether each line is one position, perhaps under a header of one cell. */
export function isOneColumn(sample: string): boolean {
  const [first = '', ...rest] = sample
    .split('\n', HEAD_ROWS)
    .map((line) => line.trim())
    .filter(Boolean);
  if (isQuotedPosition(first)) return rest.every(isQuotedPosition);
  if (rest.length === 0 || /[,;|\t]/.test(first.replace(/"[^"]*"/, ''))) return false;
  // Under `lat lon`, spaces part two columns.
  const isPair = (line: string): boolean => line.includes(',') && !line.includes('\t') && holdsPosition(line);
  return rest.every(isQuotedPosition) || (!first.includes(' ') && namesPosition(first) && rest.every(isPair));
}

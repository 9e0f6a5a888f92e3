import { InputError } from '@sweepcover/graph-metric';
import Papa from 'papaparse';
import { checkLimit } from '../limits.js';
import { type Reading, tick } from '../reading.js';
import { hasBarePositions, isOneColumn, quotePositions } from './bare-positions.js';
import { type Dialect, type Grid, HEAD_ROWS, type Row } from './grid.js';
import { namedHeader } from './header.js';
import { holdsPosition } from './pairs.js';

/** The comma comes last, as it also turns up in the numbers of files that use the others. */
const SEPARATORS = ['\t', ';', '|', ','];
const DIALECTS: Record<string, Dialect> = { ',': 'decimal point', ';': 'likely comma' };
const SAMPLE_LENGTH = 2 ** 20;
const LONGEST_UNCHECKED_LINE = 2 ** 14;

/** Refuses what would be too large to split, and returns the start of the text. */
function sampleOf(text: string): string {
  let sampleEnd = text.length;
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    checkLimit('lines', line);
    if (end - start > LONGEST_UNCHECKED_LINE) checkColumns(text.slice(start, end));
    if (sampleEnd === text.length && line > 3 && (line >= 500 || end > SAMPLE_LENGTH)) sampleEnd = end;
    start = end;
  }
  return text.slice(0, sampleEnd);
}

function checkColumns(line: string): void {
  const token = /"[^"]*"|[\t;|,]/g;
  for (let count = 1, match = token.exec(line); match; match = token.exec(line)) {
    if (match[0].length === 1) checkLimit('columns', ++count);
  }
}

/** Takes out the spaces before opening quotes, which would make the quotes part of the cell. */
function tightened(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${separator}]) *((?:"[^"]*"){1,1000})`, 'gm'), '$1$2');
}

/** Takes the trimmed cells of the next row, and whether its quotes pair up. Returns false to stop. */
type CellVisitor = (cells: string[], intact: boolean) => boolean;

function splitQuoted(text: string, separator: string, visit: CellVisitor): void {
  Papa.parse<string[]>(tightened(text, separator), {
    delimiter: separator,
    newline: '\n',
    step({ data, errors }, parser) {
      if (
        !visit(
          data.map((cell) => cell.trim()),
          errors.length === 0,
        )
      )
        parser.abort();
    },
  });
}

/** Text with no quotes needs no parser, and is split much faster without one. */
function splitPlain(text: string, separator: string, visit: CellVisitor): void {
  let next = text.indexOf(separator);
  for (let start = 0; start < text.length; ) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    const cells: string[] = [];
    for (; next >= 0 && next < end; next = text.indexOf(separator, start)) {
      cells.push(text.slice(start, next).trim());
      start = next + 1;
    }
    cells.push(text.slice(start, end).trim());
    if (!visit(cells, true)) return;
    start = end + 1;
  }
}

/** Visits the rows that are not empty, until `visit` returns false. */
function split(text: string, separator: string, visit: (row: Row, intact: boolean) => boolean): void {
  let number = 0;
  (text.includes('"') ? splitQuoted : splitPlain)(text, separator, (cells, intact) => {
    number++;
    return (intact && !cells.some(Boolean)) || visit({ number, cells }, intact);
  });
}

function headOf(sample: string, separator: string): Row[] {
  const head: Row[] = [];
  split(sample, separator, (row) => head.push(row) < HEAD_ROWS);
  return head;
}

/** Whether the rows are all as wide, with a whole position in a cell. One may have any separator inside it. */
function linesUpPositions(head: readonly Row[]): boolean {
  const { cells } = head[head.length - 1] ?? { cells: [] };
  return (
    cells.length > 1 && head.every((row) => row.cells.length === cells.length) && cells.some(holdsPosition)
  );
}

/** The separator that reveals a header or positions, or else the first that splits most rows. */
function findSeparator(sample: string, reading: Reading): string | undefined {
  const heads = SEPARATORS.filter((separator) => sample.includes(separator)).map((separator) => ({
    separator,
    head: headOf(sample, separator),
  }));
  const splitsMost = (head: Row[]): boolean =>
    2 * head.filter(({ cells }) => cells.length > 1).length > head.length;
  const found =
    heads.find(({ head }) => namedHeader(head, reading.options)) ??
    heads.find(({ head }) => linesUpPositions(head)) ??
    heads.find(({ head }) => splitsMost(head));
  return found?.separator;
}

/** Text whose columns are set apart by spaces, with tabs in their place. */
function tabbed(text: string): string {
  return text.replace(/"[^"\n]*"|^ +| +/gm, (match, at) => {
    if (match[0] === '"') return match;
    return at === 0 || text[at - 1] === '\n' ? '' : '\t';
  });
}

export function csvGrid(original: string, reading: Reading): Grid {
  let text = original;
  let sample = sampleOf(text);
  if (hasBarePositions(sample)) {
    text = quotePositions(text);
    sample = sampleOf(text);
  }
  const found = isOneColumn(sample) ? '\t' : findSeparator(sample, reading);
  if (!found) {
    text = tabbed(text);
    sample = sampleOf(text);
  }
  const separator = found ?? '\t';
  return {
    format: found === '\t' && sample.includes('\t') ? 'TSV' : 'CSV',
    dialect: DIALECTS[separator] ?? 'unknown',
    head: headOf(sample, separator),
    scan: (visit) =>
      split(text, separator, (row, intact) => {
        if (!intact) {
          const message = `row ${row.number}: a quoted cell is not closed; write a quote inside it as ""`;
          throw new InputError(message, { row: row.number });
        }
        tick(reading, row.number);
        visit(row);
        return true;
      }),
  };
}

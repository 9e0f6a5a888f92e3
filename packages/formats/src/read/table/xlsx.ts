import { InputError } from '@sweepcover/graph-metric';
import type { Archive } from '../archive.js';
import type { Content } from '../content.js';
import { checkLimit } from '../limits.js';
import { listOf, quote, type Reading } from '../reading.js';
import { type Grid, HEAD_ROWS, type Row } from './grid.js';
import { namedHeader } from './header.js';
import { sameName } from './names.js';
import { parseDecimal, textCell } from './numbers.js';
import { numberedColumn } from './table.js';
import { openWorkbook, runText, type SheetEntry, type Workbook } from './workbook.js';

const SECONDS_A_DAY = 86_400;
const DAY_ZERO = Date.UTC(1899, 11, 30);

function clockTime(days: number): string {
  const seconds = Math.round(1000 * SECONDS_A_DAY * days) / 1000;
  const twoDigits = (value: number): string => `${value < 10 ? '0' : ''}${Number(value.toFixed(3))}`;
  return `${Math.floor(seconds / 3600)}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
}

/** Writes a number as its format means it: a sheet stores 0:45 as 0.03125, a date as a count of days, 007 as 7. */
function writerFor(format: string): (value: number) => string {
  const code = format.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/^00+$/.test(code))
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, '0'));
  if (/[yd]|mmm/i.test(code))
    return (days) => new Date(DAY_ZERO + 1000 * SECONDS_A_DAY * days).toJSON()?.slice(0, 10) ?? '#DATE';
  return /[hms]/i.test(code) ? clockTime : String;
}

function columnOf(reference: string | undefined, next: number): number {
  const letters = /^[A-Z]+/.exec(reference ?? '')?.[0];
  const number = letters
    ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0)
    : next + 1;
  checkLimit('columns', number);
  return number - 1;
}

function readRows({ walk, strings, formats }: Workbook, { path }: SheetEntry): Row[] {
  const writers = formats.map(writerFor);
  const cellText = (stored: string, type = 'n', style = '0'): string => {
    if (type === 's' && stored !== '') return textCell(strings[Number(stored)]?.trim() ?? '#REF!');
    if (type === 'b') return stored === '1' ? 'true' : 'false';
    const value = type === 'n' ? parseDecimal(stored) : Number.NaN;
    return Number.isNaN(value) ? textCell(stored.trim()) : (writers[Number(style)] ?? String)(value);
  };
  const rows: Row[] = [];
  let cells: string[] = [];
  let [number, column, size, stored, formula] = [0, -1, 0, '', false];
  walk(path, {
    close(element) {
      const { name, attributes, text } = element;
      stored += name === 'v' ? text : runText(element);
      formula ||= name === 'f';
      if (name === 'c') {
        column = columnOf(attributes.r, column + 1);
        const uncomputed = formula && stored === '' && attributes.t !== 'str';
        const cell = uncomputed
          ? '#FORMULA WITH NO SAVED VALUE'
          : cellText(stored, attributes.t, attributes.s);
        while (cell !== '' && cells.length < column) cells.push('');
        if (cell !== '') cells[column] = cell;
        [stored, formula] = ['', false];
      } else if (name === 'row') {
        number = Number(attributes.r) || number + 1;
        size += cells.length;
        checkLimit('cells', size);
        if (cells.length > 0) rows.push({ number, cells });
        [cells, column] = [[], -1];
      }
    },
  });
  // A cell under no header cannot have slipped there, as it can in CSV: its column is just unnamed.
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  return rows.map((row, index) =>
    index < HEAD_ROWS ? { ...row, cells: Array.from({ length: width }, (_, i) => row.cells[i] ?? '') } : row,
  );
}

function askedSheet({ sheets }: Workbook, asked: string): SheetEntry {
  const sheet = sheets.find(({ name }) => sameName(name, asked)) ?? sheets[numberedColumn(asked) ?? -1];
  if (sheet) return sheet;
  const message = `--sheet asks for ${quote(asked)}, but the sheets are ${listOf(sheets.map(({ name }) => name))}`;
  throw new InputError(message, { option: 'sheet' });
}

function chooseRows(workbook: Workbook, reading: Reading): Row[] {
  const { options } = reading;
  if (options.sheet !== undefined) return readRows(workbook, askedSheet(workbook, options.sheet));
  const filled = workbook.sheets
    .filter(({ hidden }) => !hidden)
    .map((sheet) => ({ name: sheet.name, rows: readRows(workbook, sheet) }))
    .filter(({ rows }) => rows.length > 0);
  const chosen = filled.find(({ rows }) => namedHeader(rows.slice(0, HEAD_ROWS), options)) ?? filled[0];
  const others = filled.filter((sheet) => sheet !== chosen).map(({ name }) => name);
  if (others.length > 0)
    reading.warn(`the sheet ${quote(chosen.name)} was read, and not ${listOf(others)}; choose with --sheet`);
  return chosen?.rows ?? [];
}

export function openSheet(archive: Archive, reading: Reading): Content {
  const workbook = openWorkbook(archive, reading);
  const rows = chooseRows(workbook, reading);
  const grid: Grid = {
    format: 'xlsx',
    dialect: 'typed',
    head: rows.slice(0, HEAD_ROWS),
    scan: (visit) => rows.forEach(visit),
  };
  return { kind: 'grid', grid, sheets: workbook.sheets.map(({ name }) => name) };
}

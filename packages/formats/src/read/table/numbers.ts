import type { InputError } from '@sweepcover/graph-metric';
import { quote, type Reading } from '../reading.js';
import type { Dialect } from './grid.js';

type Mark = '.' | ',';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONGEST_EITHER = "'-123.456".length;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\1){0,30}\d{3}(?:(?!\1)([.,])\d+)?$/;
const OTHER: Record<Mark, Mark> = { '.': ',', ',': '.' };
const LARGEST = 1e100;

/** A number as programs write it, or NaN. Unlike `Number`, it takes no blank, `0x10` or `Infinity`. */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
  return Math.abs(value) <= LARGEST ? value : Number.NaN;
}

/** Without a spreadsheet's leading apostrophe, and with ASCII for a minus sign or full-width digits. */
function plainDigits(cell: string): string {
  if (!/['\u2212-\uff19]/.test(cell)) return cell;
  return cell
    .replace(/^'/, '')
    .replace('−', '-')
    .replace(/[\uff0b-\uff19]+/g, (wide) => wide.normalize('NFKC'));
}

/** A number as people write it, and the decimal mark that it shows. A lone mark counts as the decimal one. */
function parseWritten(cell: string): [value: number, mark?: Mark] {
  const text = plainDigits(cell);
  const value = parseDecimal(text.replace(',', '.'));
  if (!Number.isNaN(value)) return [value, /[.,]/.exec(text)?.[0] as Mark | undefined];
  const [, separator, mark] = GROUPED.exec(text) ?? [];
  if (!separator) return [Number.NaN];
  return [
    parseDecimal(text.replaceAll(separator, '').replace(',', '.')),
    (mark as Mark) ?? OTHER[separator as Mark],
  ];
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(parseWritten(cell)[0]);
}

/** The cell for text in a `typed` file. An apostrophe sets the text `1.500` apart from the number. */
export function textCell(text: string): string {
  return EITHER.test(text) ? `'${text}` : text;
}

/** Makes the error for the number at an index. */
export type Blame = (index: number, problem: string, option?: string) => InputError;

/** The numbers of one column or matrix. Those such as `1,234` are final only after `Notation.settle`. */
export class Numbers {
  readonly values: Float64Array;
  /** The decimal marks of the cells that can be read in one way only. */
  readonly marks = new Set<Mark>();
  readonly doubts: Partial<Record<Mark, { index: number; cell: string; flags: Uint8Array }>> = {};
  hasWholeNumbers = false;

  constructor(
    size: number,
    readonly blame: Blame,
    /** Whether a cell such as `1.234` could be over a thousand. */
    private readonly mayGroup: (cell: string) => boolean,
  ) {
    this.values = new Float64Array(size);
  }

  /** Reads a cell into `values[index]`, and returns it: NaN if it is no number. */
  read(index: number, cell: string): number {
    let value = parseDecimal(cell);
    let mark: Mark | undefined = cell.includes('.') ? '.' : undefined;
    if (Number.isNaN(value)) [value, mark] = parseWritten(cell);
    this.values[index] = value;
    if (!mark) this.hasWholeNumbers ||= !Number.isNaN(value);
    else if (cell.length <= LONGEST_EITHER && this.mayGroup(cell) && EITHER.test(plainDigits(cell))) {
      this.doubts[mark] ??= { index, cell, flags: new Uint8Array(this.values.length) };
      (this.doubts[mark]?.flags as Uint8Array)[index] = 1;
    } else this.marks.add(mark);
    return value;
  }
}

function soleMark(marks: Iterable<Mark>): Mark | undefined {
  const distinct = [...new Set(marks)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

/** Decides, from all the numbers of a file, whether `1,234` is a little over one or over a thousand. */
export class Notation {
  private readonly all: Numbers[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly reading: Reading,
  ) {}

  /** `small` is for degrees, which never reach a thousand. */
  numbers(size: number, blame: Blame, small = false): Numbers {
    const mayGroup = (cell: string): boolean => !small && (this.dialect !== 'typed' || cell[0] === "'");
    const numbers = new Numbers(size, blame, mayGroup);
    this.all.push(numbers);
    return numbers;
  }

  settle(): void {
    for (const numbers of this.all) {
      for (const mark of ['.', ','] as const) {
        const doubt = numbers.doubts[mark];
        if (!doubt || this.isDecimal(mark, numbers, doubt.index, doubt.cell)) continue;
        doubt.flags.forEach((flag, index) => {
          if (flag) numbers.values[index] = Math.round(1000 * numbers.values[index]);
        });
      }
    }
  }

  private isDecimal(mark: Mark, numbers: Numbers, index: number, cell: string): boolean {
    const { decimal } = this.reading.options;
    if (decimal) return mark === (decimal === 'point' ? '.' : ',');
    const own = soleMark(numbers.marks);
    if (own) return mark === own;
    const shared = soleMark(this.all.flatMap(({ marks }) => [...marks]));
    if (mark === shared) return true;
    if (mark === '.' && this.dialect === 'decimal point' && !shared) return true;
    const mend = 'give --decimal point or --decimal comma';
    const usual = mark === '.' || this.dialect === 'likely comma';
    const uniform = !numbers.hasWholeNumbers && numbers.marks.size === 0 && !numbers.doubts[OTHER[mark]];
    const [small, large] = [cell.replace(',', '.'), cell.replace(mark, '')];
    if (!shared && !(usual && uniform)) {
      throw numbers.blame(index, `${quote(cell)} could be ${small} or ${large}; ${mend}`, 'decimal');
    }
    this.reading.warn(
      numbers.blame(index, `${quote(cell)} was read as ${shared ? large : small}; if that is wrong, ${mend}`)
        .message,
    );
    return !shared;
  }
}

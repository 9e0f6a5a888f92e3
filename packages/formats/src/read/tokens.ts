import { InputError } from '@sweepcover/graph-metric';
import { quote, type Reading, tick } from './reading.js';
import { parseDecimal } from './table/numbers.js';
import { lineAt } from './text.js';

/** Text that is read word by word, whatever its line breaks. */
export class Tokens {
  private readonly word = /[^\s:]+/g;
  private position = 0;
  private count = 0;

  constructor(
    private readonly text: string,
    private readonly reading: Reading,
  ) {}

  /** The next word, or undefined at the end. A colon parts words as a space does. */
  next(): string | undefined {
    tick(this.reading, this.count++);
    this.word.lastIndex = this.position;
    const match = this.word.exec(this.text);
    if (match) this.position = this.word.lastIndex;
    return match?.[0];
  }

  /** Passes over what is left of the line of the last word. */
  skipLine(): void {
    this.position = (this.text.indexOf('\n', this.position) + 1 || this.text.length + 1) - 1;
  }

  /** An error at the last word. */
  error(problem: string): InputError {
    const row = lineAt(this.text, this.position);
    return new InputError(`line ${row}: ${problem}`, { row });
  }

  number(what: string, accepts: (value: number) => boolean = Number.isFinite): number {
    const word = this.next();
    const value = parseDecimal(word ?? '');
    if (accepts(value)) return value;
    throw this.error(
      `expected ${what}, but ${word === undefined ? 'the file ends' : `found ${quote(word)}`}`,
    );
  }

  nonNegative(what: string): number {
    return this.number(what, (value) => value >= 0);
  }

  whole(what: string, least: number, most = Infinity): number {
    return this.number(what, (value) => Number.isInteger(value) && value >= least && value <= most);
  }
}

/** A row that is not empty. Its cells are trimmed, and the last of them may be blank. */
export interface Row {
  /** From 1, as a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** How a file writes numbers, as far as its kind tells. A `typed` file holds them apart from text. */
export type Dialect = 'typed' | 'decimal point' | 'likely comma' | 'unknown';

/** The cells of a CSV file or a sheet, before anything is known about their meaning. */
export interface Grid {
  readonly format: string;
  readonly dialect: Dialect;
  /** The first `HEAD_ROWS` rows. */
  readonly head: readonly Row[];
  /** Visits every row in turn, so that a reader keeps only what it needs. */
  scan(visit: (row: Row) => void): void;
}

export const HEAD_ROWS = 60;

/** The number of cells up to the last that is not blank. */
export function widthOf({ cells }: Row): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
}

export function filledCount({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

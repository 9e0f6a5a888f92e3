import { InputError, type InputLocation } from '@sweepcover/graph-metric';
import { type Clock, shareClass } from '@sweepcover/graph-metric/internal';
import type { ReadAs } from '../places.js';
import type { ReadOptions } from './options.js';

/** What every step of reading one file needs. */
export interface Reading {
  readonly options: ReadOptions;
  readonly clock: Clock;
  /** Whether the lines and polygons of the file of points count as places, as its points do. */
  readonly wantsShapes?: boolean;
  warn(message: string): void;
  record(facts: Partial<ReadAs>): void;
}

/** Whether to read as the release that saved plans with no `readAs` did. */
export function isFirstEdition({ options }: Reading): boolean {
  return options.edition === 1;
}

/** The reading of another file than that of the points. The options that pick columns and sheets are not for it. */
export function readingBeside(name: string, reading: Reading): Reading {
  const { decimal, encoding, crs, travel, edition } = reading.options;
  const warn = (line: string): void => reading.warn(`${name}: ${line}`);
  return { ...reading, options: { decimal, encoding, crs, travel, edition }, wantsShapes: false, warn };
}

/** The flag of an option, as messages name it. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** It is not clear which column holds something. `location.option` is the option that would say. */
export class ColumnError extends InputError {
  override readonly name: string = 'ColumnError';
  /** The file's columns or properties, in order. Those of a file with no header are "1", "2", … */
  readonly headers: readonly string[];

  constructor(message: string, headers: readonly string[], location: InputLocation = {}) {
    super(message, location);
    this.headers = headers;
  }
}
shareClass(ColumnError, 'ColumnError');

const LONGEST_QUOTE = 60;
const MOST_LISTED = 12;

/** A value from a file, short and on one line. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return value === undefined ? 'missing' : String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

export function listOf(values: readonly unknown[], most = MOST_LISTED): string {
  const rest = values.length > most ? ` and ${values.length - most} more` : '';
  return values.slice(0, most).map(quote).join(', ') + rest;
}

/** Looks at the clock once in many steps of a loop, so that a small file is always read to its end. */
export function tick({ clock }: Reading, step: number): void {
  if (step % 16_384 === 16_383) clock.throwIfExpired();
}

/** Runs `read`, and puts the file's name in front of its errors. */
export async function inFile<T>(name: string | undefined, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (name && error instanceof InputError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

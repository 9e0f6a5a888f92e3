import { InputError } from './errors.js';

/** No length, weight or time may exceed this, so that their squares and sums stay finite. */
export const LARGEST_VALUE = 1e100;

/** A value for a message: short, and on one line. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  return Array.isArray(value) || ArrayBuffer.isView(value) ? 'a list' : 'an object';
}

/** Throws the error for an option, or for an element such as `weights[3]`, with the wrong value. */
export function reject(name: string, expected: string, value: unknown): never {
  throw new InputError(`${name} must be ${expected}, but is ${describe(value)}`, {
    option: name.split(/[[.]/)[0],
  });
}

export function isNonNegative(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value <= LARGEST_VALUE;
}

export function checkNonNegative(name: string, value: unknown): number {
  return isNonNegative(value) ? value : reject(name, 'a number from 0 to 1e100', value);
}

export function checkPositive(name: string, value: unknown): number {
  return isNonNegative(value) && value > 0 ? value : reject(name, 'a number above 0, up to 1e100', value);
}

export function checkCount(name: string, value: unknown, least = 1, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return reject(name, `a whole number ${range}`, value);
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  return choices.includes(value as T) ? (value as T) : reject(name, `one of ${choices.join(', ')}`, value);
}

export function checkText(name: string, value: unknown): string {
  return typeof value === 'string' ? value : reject(name, 'text', value);
}

/** Refuses anything but an array. `of` says what it should hold. */
export function checkList(name: string, value: unknown, of: string): void {
  if (!Array.isArray(value)) reject(name, `a list of ${of}`, value);
}

/** The length of an array, a typed array or the like. */
export function lengthOf(name: string, values: ArrayLike<unknown>, of: string, least = 0): number {
  if (typeof values !== 'object' || values?.length === undefined) reject(name, `a list of ${of}`, values);
  return checkCount(`${name}.length`, values.length, least);
}

export function checkLength(name: string, values: ArrayLike<unknown>, size: number): void {
  if (values?.length !== size) reject(`${name}.length`, `${size}, one for each point`, values?.length);
}

/** One non-negative number for each of `size` points. A single number stands for all of them. */
export function checkPerPoint(name: string, values: number | ArrayLike<number>, size: number): Float64Array {
  if (typeof values === 'number') return new Float64Array(size).fill(checkNonNegative(name, values));
  checkLength(name, values, size);
  const checked = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    checked[i] = isNonNegative(values[i]) ? values[i] : checkNonNegative(`${name}[${i}]`, values[i]);
  }
  return checked;
}

import { InputError } from './errors.js';

/** No length, weight or time may exceed this, so that their squares and sums stay finite. */
export const LARGEST_VALUE = 1e100;

/** Throws the error for an option, or for an element such as `weights[3]`, with the wrong value. */
export function reject(name: string, expected: string, value: unknown): never {
  const found = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new InputError(`${name} must be ${expected}, but is ${found}`, { option: name.split(/[[.]/)[0] });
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

import { reject } from './checks.js';
import type { StopOptions } from './clock.js';
import { InputError } from './errors.js';

/** The names of a function's options. The type check fails until a new option is listed. */
export type Known<Options> = Readonly<Record<keyof Options, true>>;

export const STOP_OPTIONS: Known<StopOptions> = { signal: true, timeLimit: true };

/** From this length on a name is still recognised after one slip, and after two. */
const [ONE_SLIP, TWO_SLIPS] = [4, 8];

type Options = Readonly<Record<string, unknown>>;

/** Our own names that look like another, and when they are meant as they stand: one object may serve several calls. */
const LOOKALIKES: Readonly<Record<string, (options: Options) => boolean>> = {
  speed: () => true,
  seed: () => true,
  latitude: () => true,
  id: ({ id }) => typeof id !== 'object',
  ids: ({ ids }) => typeof ids === 'object',
  names: ({ names }) => typeof names === 'object',
  weight: ({ weight, weights }) => typeof weight === 'string' && weights !== undefined,
  weights: ({ weights }) => typeof weights === 'object',
};

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const singular = (name: string): string => name.replace(/ies$/, 'y').replace(/s$/, '');

/** Whether so many letters added, dropped, changed or swapped turn `a` into `b`. */
function withinSlips(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false;
  if (a[0] === b[0]) return withinSlips(a.slice(1), b.slice(1), slips);
  const rest = (i: number, j: number): boolean => withinSlips(a.slice(i), b.slice(j), slips - 1);
  return rest(1, 0) || rest(0, 1) || rest(1, 1) || (a[0] === b[1] && a[1] === b[0] && rest(2, 2));
}

/** Another first letter makes another word: `heights` is no slip for `weights`. */
function isSlip(typed: string, name: string, slips: number): boolean {
  const otherWord = typed[0] !== name[0] && withinSlips(typed.slice(1), name.slice(1), slips - 1);
  return !otherWord && withinSlips(typed, name, slips);
}

function nearestTo(key: string, names: readonly string[]): string | undefined {
  const typed = plain(key);
  return (
    names.find((name) => plain(name) === typed) ??
    names.find((name) => singular(plain(name)) === singular(typed)) ??
    names.find((name) => name.length >= ONE_SLIP && isSlip(typed, plain(name), 1)) ??
    names.find((name) => name.length >= TWO_SLIPS && isSlip(typed, plain(name), 2))
  );
}

/** Refuses anything but an object with fields. `expected` can show what it should hold. */
export function checkObject(name: string, value: unknown, expected = 'an object'): void {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isRecord || value instanceof Promise) reject(name, expected, value);
}

/**
 * Refuses options that are no object, and a key that nearly names one of the `known`, whose rule would otherwise be
 * dropped in silence. Other keys are let through, so that a larger object can be spread in.
 */
export function checkOptions<T>(given: T, known: Known<NoInfer<T>>, name = 'options'): void {
  checkObject(name, given);
  const options = given as Options;
  for (const key in options) {
    if (Object.hasOwn(known, key) || options[key] === undefined) continue;
    if (Object.hasOwn(LOOKALIKES, key) && LOOKALIKES[key](options)) continue;
    const option = nearestTo(key, Object.keys(known));
    if (option === undefined) continue;
    const place = name === 'options' ? 'there is no option' : `${name} has no field`;
    throw new InputError(`${place} ${JSON.stringify(key)}: did you mean "${option}"?`, { option });
  }
  if ('signal' in known) checkSignal(options);
  const { onProgress = null } = options;
  if ('onProgress' in known && onProgress !== null && typeof onProgress !== 'function') {
    reject('onProgress', 'a function', onProgress);
  }
}

const isSignal = (value: unknown): boolean => typeof (value as AbortSignal | null)?.aborted === 'boolean';

function checkSignal(options: Options): void {
  const { signal = null } = options;
  const refuse = (message: string): never => {
    throw new InputError(message, { option: 'signal' });
  };
  if (isSignal(options) && 'addEventListener' in options)
    refuse('a signal goes within the options: { signal }');
  if (signal === null || isSignal(signal)) return;
  if (!isSignal((signal as AbortController).signal)) reject('signal', 'an AbortSignal', signal);
  refuse('signal must be an AbortSignal, but is its controller: pass controller.signal');
}

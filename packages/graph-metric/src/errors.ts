/** Where a bad value was found. */
export interface InputLocation {
  /** The option that holds the value, or that would mend it, by its name in the library. */
  readonly option?: string;
  /** The row or line of a file, from 1. */
  readonly row?: number;
  /** The column or property of a file. */
  readonly column?: string;
}

/**
 * Makes `instanceof` hold for the errors of every copy of a class: a program may load two versions of a package, or
 * its ESM and its CJS build. A subclass that does not call this keeps the usual test.
 */
export function shareClass(type: abstract new (...args: never[]) => Error, name: string): void {
  const mark = Symbol.for(`sweepcover.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return this === type ? mark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** Input that cannot be used. The message is one line that names the value and where it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly location: InputLocation;

  constructor(message: string, location: InputLocation = {}) {
    super(message);
    this.location = location;
  }
}
shareClass(InputError, 'InputError');

/** The signal or the time limit ended a computation that has no partial answer to give. */
export class StoppedError extends Error {
  override readonly name: string = 'StoppedError';

  constructor(message = 'stopped before there was an answer') {
    super(message);
  }
}
shareClass(StoppedError, 'StoppedError');

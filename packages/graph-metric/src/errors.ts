/** Where a bad value was found. */
export interface InputLocation {
  /** The option that holds the value, or that would mend it, by its name in the library. */
  readonly option?: string;
  /** The row or line of a file, from 1. */
  readonly row?: number;
  /** The column or property of a file. */
  readonly column?: string;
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

/** The signal or the time limit ended a computation that has no partial answer to give. */
export class StoppedError extends Error {
  override readonly name: string = 'StoppedError';

  constructor(message = 'stopped before there was an answer') {
    super(message);
  }
}

// What the page and the worker say to each other.

/** What a job is given besides its request. */
export interface JobContext<Update = never> {
  readonly signal: AbortSignal;
  report(update: Update): void;
}

export type ToWorker =
  | { readonly id: number; readonly job: string; readonly request: unknown }
  | { readonly id: number; readonly stop: true };

/** An error, as plain data. */
export interface Failure {
  readonly message: string;
  /** The option that holds the bad value, or that would mend it. */
  readonly option?: string;
  /** The columns of a file in which it is unclear which to use. */
  readonly headers?: readonly string[];
}

export type Outcome<Result> = { readonly result: Result } | { readonly failure: Failure };

export type FromWorker = { readonly id: number } & ({ readonly update: unknown } | Outcome<unknown>);

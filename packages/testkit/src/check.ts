import fc from 'fast-check';

const SEED = 20_240_822;

function fromEnvironment(
  name: string,
  expected: string,
  accepts: (value: number) => boolean,
): number | undefined {
  const text = process.env[name]?.trim();
  if (!text) return undefined;
  if (accepts(Number(text))) return Number(text);
  throw new Error(`${name} must be ${expected}, but is ${JSON.stringify(text)}`);
}

/**
 * Runs a property on the same `runs` cases each time. Await it if the property is asynchronous.
 * SWEEPCOVER_SEED chooses other cases, and SWEEPCOVER_RUNS multiplies their number.
 */
export function check<T>(property: fc.IAsyncProperty<T>, runs?: number): Promise<void>;
export function check<T>(property: fc.IProperty<T>, runs?: number): void;
export function check<T>(property: fc.IRawProperty<T>, runs = 200): Promise<void> | void {
  const seed = fromEnvironment('SWEEPCOVER_SEED', 'a whole number', Number.isSafeInteger) ?? SEED;
  const factor = fromEnvironment('SWEEPCOVER_RUNS', 'a number above 0', (n) => n > 0 && n < Infinity) ?? 1;
  const report = (details: fc.RunDetails<T>): void => {
    if (!details.failed) return;
    const folder = process.cwd().split(/[\\/]/).at(-1);
    const command = `SWEEPCOVER_SEED=${seed} SWEEPCOVER_RUNS=${factor} npm test -- ${folder}`;
    throw new Error(`${fc.defaultReportMessage(details)}\n\nTo repeat this: ${command}`, {
      cause: details.errorInstance,
    });
  };
  // Under `npm run mutate` nobody reads a counterexample, so none is shrunk.
  const endOnFailure = 'STRYKER_MUTATOR_WORKER' in process.env;
  const details = fc.check(property, { seed, numRuns: Math.ceil(runs * factor), endOnFailure });
  return details instanceof Promise ? details.then(report) : report(details);
}

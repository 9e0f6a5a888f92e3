import fc from 'fast-check';

const SEED = 20_240_822;

/** Runs a property on the same `runs` cases each time. Await it if the property is asynchronous. */
export function check<T>(property: fc.IAsyncProperty<T>, runs?: number): Promise<void>;
export function check<T>(property: fc.IProperty<T>, runs?: number): void;
export function check<T>(property: fc.IRawProperty<T>, runs = 200): Promise<void> | void {
  return fc.assert(property, { seed: SEED, numRuns: runs });
}

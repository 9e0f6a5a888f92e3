// Stands in for vitest in the bundle that runner.js loads: it only collects the tests. The assertions are vitest's own.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

// By its file, as in the bundle the name `vitest` means this module.
const home = dirname(createRequire(import.meta.url).resolve('vitest/package.json'));
export const { expect, vi } = await import(pathToFileURL(join(home, 'dist/index.js')).href);

/**
 * @typedef {() => unknown} Step
 * @typedef {{ before: Step[], after: Step[] }} Scope
 * @typedef {{ name: string, run: Step, scopes: Scope[] }} Test
 * @typedef {(name: string, body: Step) => void} Declare
 */

/** @type {Test[]} */
export const tests = [];
/** @type {Scope[]} */
let scopes = [{ before: [], after: [] }];

/** @param {Declare} declare @returns {Declare & { each(rows: unknown[]): (name: string, body: (...row: unknown[]) => unknown) => void }} */
function withEach(declare) {
  return Object.assign(declare, {
    each:
      (/** @type {unknown[]} */ rows) =>
      (/** @type {string} */ name, /** @type {(...row: unknown[]) => unknown} */ body) => {
        for (const row of rows)
          declare(name, () =>
            rows.every(Array.isArray) ? body(.../** @type {unknown[]} */ (row)) : body(row),
          );
      },
  });
}

export const test = withEach((name, run) => void tests.push({ name, run, scopes }));
export const it = test;

export const describe = withEach((_, body) => {
  const outer = scopes;
  scopes = [...outer, { before: [], after: [] }];
  body();
  scopes = outer;
});

/** @param {Step} step @returns {void} */
export const beforeEach = (step) => void scopes[scopes.length - 1].before.push(step);

/** @param {Step} step @returns {void} */
export const afterEach = (step) => void scopes[scopes.length - 1].after.push(step);

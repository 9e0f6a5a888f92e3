// A test runner for Stryker that loads the tests once, and keeps them warm. Stryker's runner for vitest starts a
// thread and loads every module again for each mutant, which takes far longer than the test that kills it.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TARGETS } from './targets.js';

/**
 * @typedef {import('./suite.js').Test} Test
 * @typedef {{ activeMutant?: string, currentTestId?: string, hitCount?: number, hitLimit?: number, mutantCoverage?: object }} Switchboard
 * @typedef {{ activeMutant: { id: string }, mutantActivation: string, reloadEnvironment: boolean, hitLimit?: number, testFilter?: string[] }} Trial
 */

/** A line that runs this share of what Stryker allows, which is a hundred times its usual count, is in an endless loop. */
const PATIENCE = 0.04;

const target = TARGETS[String(process.env.SWEEPCOVER_TARGET)];

/** What the mutated code reads and writes. @type {Switchboard} */
const switchboard = {};
Object.assign(globalThis, { __stryker__: switchboard });

/** Bundles the tests beside the first of them, where its package's dependencies are found. @param {string[]} files @returns {string} */
function bundle(files) {
  const esbuild = createRequire(createRequire(import.meta.url).resolve('tsup'))('esbuild');
  const suite = resolve('scripts/mutate/suite.js');
  const outfile = resolve(dirname(files[0]), 'bundle.mjs');
  const lines = [
    ...files.map((file) => `import './${file}';`),
    `export { tests } from ${JSON.stringify(suite)};`,
  ];
  esbuild.buildSync({
    stdin: { contents: lines.join('\n'), resolveDir: process.cwd() },
    alias: { vitest: suite, '@sweepcover/testkit': resolve('packages/testkit/src/index.ts') },
    tsconfig: 'tsconfig.json',
    packages: 'external',
    bundle: true,
    ignoreAnnotations: true,
    format: 'esm',
    platform: 'node',
    outfile,
  });
  return pathToFileURL(outfile).href;
}

/** Why a test fails, if it does. @param {Test} test @returns {Promise<string | undefined>} */
async function failureOf({ run, scopes }) {
  try {
    for (const step of scopes.flatMap(({ before }) => before)) await step();
    await run();
    return undefined;
  } catch (error) {
    return String(error);
  } finally {
    for (const step of scopes.flatMap(({ after }) => after)) await step();
  }
}

class Runner {
  url = bundle(target.tests.map((file) => `packages/${file}`));
  loads = 0;
  /** @type {Test[]} */
  tests = [];
  /** How long each test last took to pass. @type {number[]} */
  times = [];

  capabilities() {
    return { reloadEnvironment: true };
  }

  async load() {
    /** @type {{ tests: Test[] }} */
    const { tests } = await import(`${this.url}?${this.loads++}`);
    this.tests = tests.filter(({ name }) => !target.slow?.some((part) => name.includes(part)));
  }

  /** @param {number} index @returns {Promise<string | undefined>} */
  async attempt(index) {
    const started = performance.now();
    const failure = await failureOf(this.tests[index]);
    if (!failure) this.times[index] = performance.now() - started;
    return failure;
  }

  async dryRun() {
    await this.load();
    const tests = [];
    for (const [index, { name }] of this.tests.entries()) {
      const id = String(index);
      switchboard.currentTestId = id;
      const failureMessage = await this.attempt(index);
      tests.push({
        id,
        name,
        failureMessage,
        status: failureMessage ? 1 : 0,
        timeSpentMs: this.times[index] ?? 0,
      });
    }
    switchboard.currentTestId = undefined;
    return { status: 'complete', tests, mutantCoverage: switchboard.mutantCoverage };
  }

  /** Tries the quickest tests first. @param {Trial} trial */
  async mutantRun({ activeMutant, mutantActivation, reloadEnvironment, hitLimit, testFilter }) {
    switchboard.hitCount = 0;
    switchboard.hitLimit = hitLimit && 1000 + PATIENCE * hitLimit;
    switchboard.activeMutant = mutantActivation === 'static' ? activeMutant.id : undefined;
    try {
      if (reloadEnvironment || this.loads === 0) await this.load();
    } catch (error) {
      return { status: 'killed', killedBy: [], failureMessage: String(error), nrOfTests: 0 };
    }
    switchboard.activeMutant = activeMutant.id;
    const order = testFilter?.map(Number) ?? [...this.tests.keys()];
    for (const index of order.sort((a, b) => (this.times[a] ?? 0) - (this.times[b] ?? 0))) {
      const failureMessage = await this.attempt(index);
      if (failureMessage)
        return { status: 'killed', killedBy: [String(index)], failureMessage, nrOfTests: 1 };
    }
    return { status: 'survived', nrOfTests: order.length };
  }
}

/** @param {{ isFunction(): boolean, node: { id?: { name: string }, key?: { name: string } } }} path @returns {string | undefined} */
function shouldIgnore(path) {
  const name = (path.node.id ?? path.node.key)?.name;
  return path.isFunction() && name && target.heuristics?.includes(name) ? 'a heuristic' : undefined;
}

export const strykerPlugins = [
  { kind: 'TestRunner', name: 'warm', factory: () => new Runner() },
  { kind: 'Ignore', name: 'heuristics', factory: () => ({ shouldIgnore }) },
];

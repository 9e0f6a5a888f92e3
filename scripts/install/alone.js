import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { capture } from '../lib/tools.js';
import { ROOT } from '../lib/workspace.js';

/** The layers of the paper. One import is enough for each. */
export const LAYERS = ['graph-metric', 'pcf-lmp', 'pcp-paths', 'kminwp', 'mop', 'sweep-line', 'bsc'];

/** @typedef {import('../lib/workspace.js').Package} Package */

/** @param {Package} found @returns {string} */
function firstExample({ folder, name }) {
  const [, code] = /^```ts\n([\s\S]*?)^```/m.exec(readFileSync(join(folder, 'README.md'), 'utf8')) ?? [];
  assert.ok(code, `the README of ${name} has an example`);
  return code;
}

/** The packages that the first example of a README imports, by their full names. @param {Package} found @returns {string[]} */
export function importedByExample(found) {
  const { importedFiles } = ts.preProcessFile(firstExample(found));
  return [...new Set(importedFiles.map(({ fileName }) => fileName.split('/', 2).join('/')))];
}

/**
 * Compiles and runs the first example of a package's README, in a project that has installed what it imports.
 * @param {string} cwd @param {Package} found @returns {void}
 */
export function useExample(cwd, found) {
  const code = firstExample(found);
  const file = join(cwd, 'example.mts');
  writeFileSync(file, code);
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const program = ts.createProgram([file], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    typeRoots: [join(ROOT, 'node_modules', '@types')],
    types: ['node'],
  });
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => /example\.mts$|@sweepcover/.test(fileName))
    .flatMap((source) => program.getSemanticDiagnostics(source));
  assert.deepEqual(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    [],
  );
  program.emit();
  const printed = capture(process.execPath, ['example.mjs'], { cwd }).replaceAll(' ', '').split('\n');
  for (const [, promised] of code.matchAll(/^console\.log\(.*; \/\/ (.*)$/gm))
    assert.ok(
      printed.includes(promised.replaceAll(' ', '')),
      `the example of ${found.name} prints ${promised}`,
    );
}

// Each of the four has a copy of graph-metric to itself.
const ACROSS_COPIES = `
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const names = ['@sweepcover/mop', '@sweepcover/bsc'];
const [mop, bsc, mopCjs, bscCjs] = [...(await Promise.all(names.map((name) => import(name)))), ...names.map(require)];
const copies = [mop, bsc, mopCjs, bscCjs];
assert.equal(new Set(copies.map((copy) => copy.InputError)).size, 4);
for (const maker of copies) {
  const metric = maker.planarMetric([0, 1, 2, 50].map((x) => ({ x, y: 0 })));
  for (const { solveMop } of [mop, mopCjs]) {
    assert.equal((await solveMop(metric, { paths: 1, budget: 2 })).coveredCount, 3);
    await assert.rejects(solveMop(metric, { paths: 0, budget: 2 }), (error) => error instanceof maker.InputError);
  }
  const impossible = bscCjs.planPatrol(metric, { sensors: 1, speed: 1, period: 5, required: ['1', '4'] });
  await assert.rejects(impossible, (error) => error instanceof bsc.InfeasibleError);
}`;

/** Hands metrics and errors from copy to copy, in a project that has mop and bsc, each with its own. @param {string} cwd @returns {void} */
export function useCopies(cwd) {
  writeFileSync(join(cwd, 'copies.mjs'), ACROSS_COPIES);
  capture(process.execPath, ['--no-experimental-require-module', 'copies.mjs'], { cwd });
}

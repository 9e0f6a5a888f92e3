import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { capture, run } from '../lib/tools.js';
import { ROOT, SCOPE } from '../lib/workspace.js';

const BELOW_MOP = ['graph-metric', 'kminwp', 'mop', 'pcf-lmp', 'pcp-paths', 'route-search'];

// One path of length 2 can hold the first three points, and no more.
const SOLVE = `
const metric = planarMetric([0, 1, 2, 50].map((x) => ({ x, y: 0 })));
solveMop(metric, { paths: 1, budget: 2 }).then((result) => console.log(String(result.coveredCount)));`;
const IMPORTS = `import { planarMetric } from '@sweepcover/graph-metric';
import { solveMop } from '@sweepcover/mop';`;
const REQUIRES = `const { planarMetric } = require('@sweepcover/graph-metric');
const { solveMop } = require('@sweepcover/mop');`;
const MISUSE = `
// @ts-expect-error
() => solveMop(metric, { paths: 'one', budget: 2 });`;

/** Solves from ESM, CJS and TypeScript, in a project that has installed mop alone. @param {string} cwd @returns {void} */
export function useMop(cwd) {
  const modules = join(cwd, 'node_modules');
  assert.deepEqual(
    readdirSync(modules).filter((name) => !name.startsWith('.')),
    [SCOPE],
  );
  assert.deepEqual(readdirSync(join(modules, SCOPE)).sort(), BELOW_MOP);

  writeFileSync(join(cwd, 'plain.mjs'), IMPORTS + SOLVE);
  writeFileSync(join(cwd, 'plain.cjs'), REQUIRES + SOLVE);
  for (const file of ['typed.mts', 'typed.cts']) writeFileSync(join(cwd, file), IMPORTS + SOLVE + MISUSE);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(process.execPath, [tsc, '--strict', '--module', 'node16', 'typed.mts', 'typed.cts'], { cwd });
  for (const file of ['plain.mjs', 'plain.cjs', 'typed.mjs', 'typed.cjs']) {
    const output = capture(process.execPath, ['--no-experimental-require-module', file], { cwd });
    assert.equal(output.trim(), '3', `${file} covers three points`);
  }
}

/** @param {string} cwd @param {string} name @param {string[]} files @returns {void} */
export function expectFiles(cwd, name, files) {
  for (const file of files)
    assert.ok(existsSync(join(cwd, 'node_modules', name, file)), `${name} carries its ${file}`);
}

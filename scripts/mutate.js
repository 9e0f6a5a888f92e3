// `npm run mutate -- TARGET…` has Stryker change the code of the named targets, or of all, in one small way after
// another, and lists the changes that no test notices. With `--again` it tries only those not yet killed.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installWorkspace, run, TOOL_ENV, unlessUnchanged } from './lib/tools.js';
import { ROOT } from './lib/workspace.js';
import { EXPLANATIONS, judge, openPlaces, updated } from './mutate/mutants.js';
import { TARGETS } from './mutate/targets.js';

/** Installed only here, to keep its many dependencies out of the workspace. */
const STRYKER = '@stryker-mutator/core@9.0.1';
const HOME = join(ROOT, 'node_modules', '.cache', 'sweepcover', 'stryker');

/** @returns {void} */
function installStryker() {
  installWorkspace();
  mkdirSync(HOME, { recursive: true });
  unlessUnchanged('stryker-install', STRYKER, () => {
    writeFileSync(join(HOME, 'package.json'), '{}');
    const flags = ['--no-audit', '--no-fund', '--ignore-scripts'];
    run('npm', ['install', ...flags, STRYKER], { cwd: HOME });
  });
}

/** @param {string} file @returns {import('./mutate/mutants.js').Report} */
const readReport = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** Runs Stryker with a target's tests, and leaves its report in a file. @param {string} name @param {string[]} places @param {string} fileName @returns {void} */
function mutate(name, places, fileName) {
  const config = {
    mutate: places,
    // The words of a message prove nothing.
    mutator: { excludedMutations: ['StringLiteral'] },
    plugins: [join(ROOT, 'scripts/mutate/runner.js')],
    ignorers: ['heuristics'],
    testRunner: 'warm',
    ignorePatterns: ['/apps', '/docs', '/tarballs', 'dist', '.turbo'],
    disableTypeChecks: false,
    concurrency: 1,
    timeoutMS: 5000,
    dryRunTimeoutMinutes: 15,
    reporters: ['json', process.stdout.isTTY ? 'progress' : 'progress-append-only'],
    jsonReporter: { fileName },
    cleanTempDir: 'always',
    logLevel: 'warn',
  };
  writeFileSync(join(HOME, 'config.json'), JSON.stringify(config));
  const env = {
    ...TOOL_ENV,
    SWEEPCOVER_TARGET: name,
    SWEEPCOVER_RUNS: String(TARGETS[name].runs ?? 1),
  };
  const stryker = join(HOME, 'node_modules/@stryker-mutator/core/bin/stryker.js');
  run(process.execPath, [stryker, 'run', join(HOME, 'config.json')], { env });
}

/** Whether every survivor is explained. @param {string} name @param {boolean} again @returns {boolean} */
function tryTarget(name, again) {
  const file = join(HOME, `${name}.report.json`);
  const earlier = again && existsSync(file) ? readReport(file) : undefined;
  const places = earlier ? openPlaces(earlier) : TARGETS[name].code.map((code) => `packages/${code}`);
  if (places.length > 0) mutate(name, places, file);
  if (earlier) writeFileSync(file, JSON.stringify(updated(earlier, readReport(file))));
  return judge(name, readReport(file));
}

const names = process.argv.slice(2).filter((word) => word !== '--again');
const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown !== undefined) {
  console.error(`There is no target "${unknown}". Choose from: ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}
installStryker();
const chosen = names.length > 0 ? names : Object.keys(TARGETS);
if (chosen.map((name) => tryTarget(name, process.argv.includes('--again'))).includes(false)) {
  console.error(`Write a test that kills each of these, or explain it in ${EXPLANATIONS}.`);
  process.exitCode = 1;
}

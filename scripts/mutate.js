// `npm run mutate -- TARGET…` has Stryker change the code of the named targets, or of all, in one small way after
// another, and lists the changes that no test notices. With `--again` it tries only those that survived last time.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installWorkspace, run, TOOL_ENV, unlessUnchanged } from './lib/tools.js';
import { ROOT } from './lib/workspace.js';
import { TARGETS } from './mutate/targets.js';

/** Installed only here, to keep its many dependencies out of the workspace. */
const STRYKER = '@stryker-mutator/core@9.0.1';
const HOME = join(ROOT, 'node_modules', '.cache', 'sweepcover', 'stryker');

/**
 * @typedef {{ line: number, column: number }} Place
 * @typedef {{ status: string, replacement: string, location: { start: Place, end: Place } }} Mutant
 * @typedef {Mutant & { file: string, source: string }} Found
 */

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

/** @param {string} name @returns {string} */
const reportOf = (name) => join(HOME, `${name}.report.json`);

/** The mutants of a target's last run. @param {string} name @returns {Found[]} */
function mutantsOf(name) {
  /** @type {{ files: Record<string, { source: string, mutants: Mutant[] }> }} */
  const { files } = JSON.parse(readFileSync(reportOf(name), 'utf8'));
  return Object.entries(files).flatMap(([file, { source, mutants }]) =>
    mutants.map((mutant) => ({ ...mutant, file, source })),
  );
}

/** @param {Found} mutant @returns {boolean} */
const survives = ({ status }) => status === 'Survived' || status === 'NoCoverage';

/** Stryker reports columns from 1, and takes them from 0. @param {Found} mutant @returns {string} */
function rangeOf({ file, source, location: { start, end } }) {
  if (readFileSync(join(ROOT, file), 'utf8') !== source) return file;
  return `${file}:${start.line}:${start.column - 1}-${end.line}:${end.column - 1}`;
}

/** @param {Found} mutant @returns {string} */
function describe({ file, source, replacement, location: { start, end } }) {
  const lines = source.split('\n').slice(start.line - 1, end.line);
  lines[lines.length - 1] = lines[lines.length - 1].slice(0, end.column - 1);
  const [before, after] = [lines.join(' ').slice(start.column - 1), replacement].map((code) =>
    code.replace(/\s+/g, ' ').slice(0, 90),
  );
  return `${file}:${start.line}  ${before}  →  ${after}`;
}

/** @param {string} name @param {boolean} again @returns {void} */
function mutate(name, again) {
  const { code, runs = 1 } = TARGETS[name];
  const places =
    again && existsSync(reportOf(name)) ? mutantsOf(name).filter(survives).map(rangeOf) : undefined;
  if (places?.length === 0) return;
  const config = {
    mutate: places ? [...new Set(places)] : code.map((file) => `packages/${file}`),
    // The words of a message prove nothing.
    mutator: { excludedMutations: ['StringLiteral'] },
    plugins: [join(ROOT, 'scripts/mutate/runner.js')],
    ignorers: ['heuristics'],
    testRunner: 'warm',
    ignorePatterns: ['/apps', '/docs', '/tarballs', 'dist', '.turbo'],
    disableTypeChecks: false,
    concurrency: 1,
    // A mutant that is slow only because the machine is busy must not pass for killed.
    timeoutMS: 10_000,
    dryRunTimeoutMinutes: 15,
    reporters: ['json', ...(process.stdout.isTTY ? ['progress'] : [])],
    jsonReporter: { fileName: reportOf(name) },
    cleanTempDir: 'always',
    logLevel: 'warn',
  };
  writeFileSync(join(HOME, 'config.json'), JSON.stringify(config));
  const env = {
    ...TOOL_ENV,
    SWEEPCOVER_TARGET: name,
    SWEEPCOVER_RUNS: String(runs),
  };
  const stryker = join(HOME, 'node_modules/@stryker-mutator/core/bin/stryker.js');
  run(process.execPath, [stryker, 'run', join(HOME, 'config.json')], { env });
  const tried = mutantsOf(name).filter(({ status }) => status !== 'Ignored');
  const survivors = tried
    .filter(survives)
    .sort((a, b) => a.file.localeCompare(b.file) || a.location.start.line - b.location.start.line);
  console.log(
    [
      `${name}: ${survivors.length} of ${tried.length} mutants survive, and ${tried.filter(({ status }) => status === 'Timeout').length} ran out of time`,
      ...survivors.map(describe),
    ].join('\n  '),
  );
}

const names = process.argv.slice(2).filter((word) => word !== '--again');
const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown !== undefined) {
  console.error(`There is no target "${unknown}". Choose from: ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}
installStryker();
for (const name of names.length > 0 ? names : Object.keys(TARGETS))
  mutate(name, process.argv.includes('--again'));

// Runs the toolchain on a machine that has only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listPackages, ROOT, readManifest } from './workspace.js';

/** @typedef {import('node:child_process').SpawnSyncOptions} RunOptions */

/** Settings of the npm that started us which must not reach the tools: see .npmrc, and `npm install -g`. */
const NOT_INHERITED = /^npm_config_(loglevel|global|location|install_links|omit|json|dry_run)$/i;

/** @type {NodeJS.ProcessEnv} */
export const TOOL_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
  npm_config_loglevel: 'warn',
  npm_config_update_notifier: 'false',
  TURBO_TELEMETRY_DISABLED: '1',
};

/** Leaves standard input and output to the program that the user asked for. @type {RunOptions} */
export const ON_STDERR = { stdio: ['ignore', 2, 2] };

/**
 * Runs a program in the repository's root. If it fails, this process ends with its exit code.
 * @param {string} command @param {string[]} args @param {RunOptions} [options]
 * @returns {string} Its standard output, if `options` ask for a pipe.
 */
export function run(command, args, options = {}) {
  // On Windows, npm and npx are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  const result = spawnSync(command, words, { cwd: ROOT, env: TOOL_ENV, stdio: 'inherit', shell, ...options });
  if (result.status === 0) return String(result.stdout ?? '');
  console.error(`Failed: ${[command, ...args].join(' ')}${result.error ? ` (${result.error.message})` : ''}`);
  return process.exit(result.status ?? 1);
}

/** @param {string} command @param {string[]} args @param {RunOptions} [options] @returns {string} */
export function capture(command, args, options = {}) {
  return run(command, args, { stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 2 ** 28, ...options });
}

const LAUNCHER = ['--yes', '--prefer-offline', String(readManifest(ROOT).packageManager), '--loglevel=info'];

/** Installs the dependencies, unless they are as they were. @returns {void} */
export function installWorkspace() {
  const install = ['install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'];
  unlessUnchanged('install', describeDependencies(), () => run('npx', [...LAUNCHER, ...install], ON_STDERR));
}

/** Runs the pinned pnpm, once the dependencies are installed. @param {string[]} args @param {RunOptions} [options] @returns {void} */
export function pnpm(args, options) {
  installWorkspace();
  run('npx', [...LAUNCHER, ...args], options);
}

/**
 * Builds the packages that the turbo filters select, or all.
 * @param {string[]} [filters] @param {{ types?: boolean }} [options] @returns {void}
 */
export function build(filters = [], { types = true } = {}) {
  const selection = filters.map((filter) => `--filter=${filter}`);
  const env = types ? TOOL_ENV : { ...TOOL_ENV, SWEEPCOVER_SKIP_TYPES: '1' };
  pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...selection], { ...ON_STDERR, env });
}

/**
 * Does some work, unless its inputs and outputs are as they were when it was last done. Inputs count as they
 * were before the work, so that an edit made meanwhile is not missed.
 * @param {string} name @param {string} inputs @param {() => void} work @param {() => string} [describeOutputs]
 * @returns {void}
 */
export function unlessUnchanged(name, inputs, work, describeOutputs = () => '') {
  const stamp = join(ROOT, 'node_modules', '.cache', 'sweepcover', name);
  const digest = () => createHash('sha256').update(inputs).update(describeOutputs()).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest()) return;
  work();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest());
}

/** @returns {string} */
function describeDependencies() {
  const manifests = [readManifest(ROOT), ...listPackages().map(({ manifest }) => manifest)];
  return JSON.stringify(manifests) + readFileSync(join(ROOT, 'pnpm-lock.yaml'), 'utf8');
}

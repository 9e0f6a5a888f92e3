// Installs the packages outside the repository, in each way that a user can, and uses them. Our own come from
// tarballs, git or a registry on loopback; all others from the registry that npm is set up with.
// `npm run test:install -- WAY…` tries only some ways.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useCommand } from './install/command.js';
import { expectFiles, useMop } from './install/library.js';
import { startRegistry } from './install/registry.js';
import { packStandalone } from './lib/standalone.js';
import { packAll, scratchFolder } from './lib/tarballs.js';
import { capture, installWorkspace, pnpm, run } from './lib/tools.js';
import { publishablePackages, ROOT, SCOPE } from './lib/workspace.js';

// It needs the workspace's TypeScript.
installWorkspace();
const { importedByExample, LAYERS, useCopies, useExample } = await import('./install/alone.js');

const scratch = scratchFolder();
const QUIET = /** @type {import('./lib/tools.js').RunOptions} */ ({ stdio: ['ignore', 'ignore', 'inherit'] });

/** @param {string} name @returns {string} */
function newProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, private: true }));
  return folder;
}

// Until the last way publishes to it, this is empty, and so cannot stand in for a tarball.
const registry = await startRegistry(newProject('registry'));
const ours = `--${SCOPE}:registry=${registry}`;

/** @param {string} name @param {string[]} specifiers @param {'npm' | 'pnpm'} [manager] @returns {string} */
function install(name, specifiers, manager = 'npm') {
  const cwd = newProject(`${name}-by-${manager}`);
  if (manager === 'pnpm') pnpm(['add', '--prefer-offline', ours, ...specifiers], { cwd });
  else run('npm', ['install', '--no-audit', '--no-fund', ours, ...specifiers], { cwd, ...QUIET });
  return cwd;
}

/** @returns {void} */
function alone() {
  const packages = publishablePackages();
  const files = packStandalone(packages, join(scratch, 'alone'));
  /** @param {string[]} names @returns {string[]} */
  const tarballsOf = (names) => files.filter((_, i) => names.includes(packages[i].manifest.name));
  for (const manager of /** @type {const} */ (['npm', 'pnpm'])) {
    for (const found of packages) {
      const { name, bin } = found.manifest;
      const needed = bin || LAYERS.includes(found.name) ? [name] : [name, ...importedByExample(found)];
      const cwd = install(found.name, tarballsOf(needed), manager);
      expectFiles(cwd, name, ['LICENSE', 'README.md']);
      if (bin) useCommand(cwd);
      else useExample(cwd, found);
      console.log(`ok: ${found.name}, from its own tarball, by ${manager}`);
    }
  }
  useCopies(install('copies', tarballsOf([`${SCOPE}/mop`, `${SCOPE}/bsc`])));
  console.log('ok: metrics and errors across two copies, in ESM and CJS');
}

/** @returns {void} */
function fromGit() {
  const commit = capture('git', ['rev-parse', 'HEAD']).trim();
  const cwd = install('from-git', [`git+${pathToFileURL(resolve(ROOT))}#${commit}`]);
  expectFiles(cwd, 'sweepcover', ['LICENSE']);
  useCommand(cwd);
  console.log('ok: the command, from the last commit');
}

/** @returns {void} */
function fromRegistry() {
  // npm will not publish without a token, though this registry asks for none.
  const publisher = newProject('publisher');
  writeFileSync(join(publisher, '.npmrc'), `${registry.replace('http:', '')}:_authToken=none\n`);
  for (const tarball of packAll(join(scratch, 'published')))
    run('npm', ['publish', tarball, ours, `--registry=${registry}`], { cwd: publisher });
  useMop(install('published-mop', [`${SCOPE}/mop`]));
  console.log('ok: mop alone, from a registry, in ESM, CJS and TypeScript');

  const names = publishablePackages().map(({ manifest }) => manifest.name);
  const cwd = install('published-all', names);
  for (const name of names) expectFiles(cwd, name, ['LICENSE', 'README.md']);
  useCommand(cwd);
  console.log('ok: the command, from a registry');
}

const WAYS = { alone, git: fromGit, registry: fromRegistry };
const wanted = process.argv.slice(2);
for (const way of wanted) assert.ok(way in WAYS, `choose from ${Object.keys(WAYS).join(', ')}, not "${way}"`);
for (const [way, attempt] of Object.entries(WAYS)) if (wanted.length === 0 || wanted.includes(way)) attempt();

// Installs the packages outside the repository, in each way that a user can, and uses them. Our own come from
// tarballs, git or a registry on loopback; all others from the registry that npm is set up with.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useCommand } from './install/command.js';
import { expectFiles, useMop } from './install/library.js';
import { startRegistry } from './install/registry.js';
import { packAll, scratchFolder } from './lib/tarballs.js';
import { capture, run } from './lib/tools.js';
import { publishablePackages, ROOT, SCOPE } from './lib/workspace.js';

const scratch = scratchFolder();

/** @param {string} name @returns {string} */
function newProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, private: true }));
  return folder;
}

const tarballs = packAll(join(scratch, 'tarballs'));
const registry = await startRegistry(newProject('registry'));
const ours = `--${SCOPE}:registry=${registry}`;

/** @param {string} name @param {string[]} specifiers @returns {string} */
function install(name, specifiers) {
  const cwd = newProject(name);
  run('npm', ['install', '--no-audit', '--no-fund', ours, ...specifiers], { cwd });
  return cwd;
}

// This comes first: while the registry is empty, it cannot stand in for a tarball.
const fromTarballs = install('from-tarballs', tarballs);
for (const { manifest } of publishablePackages())
  expectFiles(fromTarballs, manifest.name, ['LICENSE', 'README.md']);
useCommand(fromTarballs);
console.log('ok: the command, from its tarballs');

// npm will not publish without a token, though this registry asks for none.
const publisher = newProject('publisher');
writeFileSync(join(publisher, '.npmrc'), `${registry.replace('http:', '')}:_authToken=none\n`);
for (const tarball of tarballs)
  run('npm', ['publish', tarball, ours, `--registry=${registry}`], { cwd: publisher });
useMop(install('from-registry', [`${SCOPE}/mop`]));
console.log('ok: mop alone, from a registry, in ESM, CJS and TypeScript');

const commit = capture('git', ['rev-parse', 'HEAD']).trim();
const fromGit = install('from-git', [`git+${pathToFileURL(resolve(ROOT))}#${commit}`]);
expectFiles(fromGit, 'sweepcover', ['LICENSE']);
useCommand(fromGit);
console.log('ok: the command, from the last commit');

// A tarball that carries the packages of ours that it needs, so that it installs with no registry of ours.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, tarballName } from './tarballs.js';
import { build, capture } from './tools.js';
import { publishablePackages, ROOT } from './workspace.js';

/** @typedef {import('./workspace.js').Package} Package */

/** The packages of ours that one needs, however indirectly. @param {Package} top @returns {Package[]} */
export function packagesBelow(top) {
  const ours = publishablePackages();
  const names = new Set(Object.keys(top.manifest.dependencies ?? {}));
  for (const name of names) {
    const found = ours.find(({ manifest }) => manifest.name === name);
    for (const next of Object.keys(found?.manifest.dependencies ?? {})) names.add(next);
  }
  return ours.filter(({ manifest }) => names.has(manifest.name));
}

/** What some packages need from outside. @param {Package[]} packages @returns {Record<string, string>} */
function outsideDependencies(packages) {
  /** @type {Record<string, string>} */
  const versions = {};
  for (const [name, version] of packages.flatMap(({ manifest }) =>
    Object.entries(manifest.dependencies ?? {}),
  )) {
    if (version.startsWith('workspace:')) continue;
    versions[name] ??= version;
    if (versions[name] !== version)
      throw new Error(`${name} is needed at ${versions[name]} and at ${version}`);
  }
  return versions;
}

/** Copies what a package publishes. @param {Package} found @param {string} target @param {object} fields @returns {void} */
function stage({ folder, manifest }, target, fields) {
  for (const file of [...(manifest.files ?? []), 'README.md'])
    cpSync(join(folder, file), join(target, file), { recursive: true });
  cpSync(join(ROOT, 'LICENSE'), join(target, 'LICENSE'));
  const staged = { ...manifest, scripts: undefined, devDependencies: undefined, ...fields };
  writeFileSync(join(target, 'package.json'), `${JSON.stringify(staged, null, 2)}\n`);
}

/**
 * Builds some packages, and packs each by itself.
 * @param {Package[]} packages @param {string} destination @returns {string[]} The tarballs.
 */
export function packStandalone(packages, destination) {
  build(packages.map(({ manifest }) => manifest.name));
  mkdirSync(destination, { recursive: true });
  const scratch = scratchFolder();
  return packages.map((top) => {
    const cwd = join(scratch, top.name);
    const below = packagesBelow(top);
    const bundled = Object.fromEntries(below.map(({ manifest }) => [manifest.name, manifest.version]));
    // npm takes the dependencies of a bundled package to be bundled too, so only the top one names any.
    for (const found of below)
      stage(found, join(cwd, 'node_modules', found.manifest.name), { dependencies: undefined });
    stage(top, cwd, {
      dependencies: { ...bundled, ...outsideDependencies([top, ...below]) },
      bundleDependencies: Object.keys(bundled),
    });
    capture('npm', ['pack', '--pack-destination', destination], { cwd });
    return join(destination, tarballName(top.manifest));
  });
}

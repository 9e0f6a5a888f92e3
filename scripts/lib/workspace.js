import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {boolean} [private]
 * @property {string} [packageManager]
 * @property {string[]} [files]
 * @property {Record<string, string>} [bin]
 * @property {Record<string, { import: { types: string } }>} [exports]
 * @property {Record<string, string>} [scripts]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, string>} [optionalDependencies]
 */

/**
 * @typedef {object} Package
 * @property {string} name Without the scope.
 * @property {'packages' | 'apps'} group
 * @property {string} folder
 * @property {Manifest} manifest
 */

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SCOPE = '@sweepcover';

/** @param {string} folder @returns {Manifest} */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** @param {string} [root] @returns {Package[]} */
export function listPackages(root = ROOT) {
  return /** @type {const} */ (['packages', 'apps']).flatMap((group) =>
    readdirSync(join(root, group))
      .map((name) => ({ name, group, folder: join(root, group, name) }))
      .filter(({ folder }) => existsSync(join(folder, 'package.json')))
      .map((found) => ({ ...found, manifest: readManifest(found.folder) })),
  );
}

/** @returns {Package[]} */
export function publishablePackages() {
  return listPackages().filter(({ manifest }) => !manifest.private);
}

/** The files under a folder, less installed and hidden ones. @param {string} folder @returns {string[]} */
export function listFiles(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(join(folder, entry.name)) : [join(folder, entry.name)],
    );
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, pnpm } from './tools.js';
import { publishablePackages } from './workspace.js';

/** A new folder outside the repository, which is removed when this process ends. @returns {string} */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sweepcover-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** @param {import('./workspace.js').Manifest} manifest @returns {string} */
export function tarballName({ name, version }) {
  return `${name.slice(1).replace('/', '-')}-${version}.tgz`;
}

/**
 * Builds and packs each publishable package, as a release would.
 * @param {string} destination @returns {string[]} The tarballs.
 */
export function packAll(destination) {
  const manifests = publishablePackages().map(({ manifest }) => manifest);
  const names = manifests.map(({ name }) => name);
  build(names);
  pnpm([...names.map((name) => `--filter=${name}`), 'pack', '--pack-destination', destination], {
    stdio: ['ignore', 'ignore', 2],
  });
  return manifests.map((manifest) => join(destination, tarballName(manifest)));
}

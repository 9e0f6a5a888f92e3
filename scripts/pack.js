// `npm run pack -- NAME…` leaves a tarball of each named package in ./tarballs, or of all. Each installs by itself.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { packStandalone } from './lib/standalone.js';
import { publishablePackages, ROOT, SCOPE } from './lib/workspace.js';

const all = publishablePackages();
const names = process.argv.slice(2).map((name) => name.replace(`${SCOPE}/`, ''));
const unknown = names.find((name) => !all.some((found) => found.name === name));
if (unknown !== undefined) {
  console.error(`There is no package "${unknown}". Choose from: ${all.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

const folder = join(ROOT, 'tarballs');
const wanted = all.filter(({ name }) => names.length === 0 || names.includes(name));
rmSync(folder, { recursive: true, force: true });
console.log(packStandalone(wanted, folder).join('\n'));

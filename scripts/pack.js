// Leaves a tarball of each package in ./tarballs, to install without a registry.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { packAll } from './lib/tarballs.js';
import { ROOT } from './lib/workspace.js';

const folder = join(ROOT, 'tarballs');
rmSync(folder, { recursive: true, force: true });
console.log(packAll(folder).join('\n'));

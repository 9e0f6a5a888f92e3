// Checks each package as it would be published.
import { packAll, scratchFolder } from './lib/tarballs.js';
import { pnpm } from './lib/tools.js';

for (const tarball of packAll(scratchFolder())) {
  pnpm(['exec', 'publint', 'run', tarball, '--strict']);
  pnpm(['exec', 'attw', tarball, '--profile', 'node16', '--no-definitely-typed', '--format', 'ascii']);
}

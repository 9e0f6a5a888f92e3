// `npm test` runs everything. `npm test -- NAME [VITEST ARGUMENTS]` runs one package, or `scripts`.
import { build, pnpm } from './lib/tools.js';
import { listPackages, SCOPE } from './lib/workspace.js';

const [wanted, ...args] = process.argv.slice(2);
const name = wanted?.replace(`${SCOPE}/`, '');
const names = [
  ...listPackages()
    .filter(({ manifest }) => manifest.scripts?.test)
    .map((found) => found.name),
  'scripts',
];
if (name !== undefined && !names.includes(name)) {
  console.error(`There are no tests named "${wanted}". Choose from: ${names.join(', ')}.`);
  process.exit(2);
}

if (name === undefined || name === 'scripts') build();
if (name !== 'scripts') {
  const selection = name === undefined ? [] : [`--filter=${SCOPE}/${name}`, '--', ...args];
  pnpm(['exec', 'turbo', 'run', 'test', '--concurrency=2', '--log-order=grouped', ...selection]);
}
if (name === undefined || name === 'scripts') {
  pnpm(['exec', 'vitest', 'run', '--config', '../vitest.config.ts', '--root', 'scripts', ...args]);
}

// Compares each package's public API with its report in ./api. With --update, writes the reports instead.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describeExports } from './lib/declarations.js';
import { build, capture } from './lib/tools.js';
import { listFiles, publishablePackages, ROOT } from './lib/workspace.js';

/** A command's API is its help, and that of each subcommand. @param {string} bin @returns {string} */
function describeCommand(bin) {
  const help = capture(process.execPath, [bin, '--help']);
  const listed = help.split('\nCommands:\n')[1].split('\n\n')[0];
  const commands = [...listed.matchAll(/^ {2}(?!help\b)([a-z-]+)/gm)].map((match) => match[1]);
  return [help, ...commands.map((command) => capture(process.execPath, [bin, command, '--help']))].join('\n');
}

/** @param {import('./lib/workspace.js').Package} found @returns {string} */
function describePackage({ folder, manifest: { name, exports = {}, bin = {} } }) {
  const entries = Object.entries(exports)
    .filter(([path]) => path !== './internal')
    .map(
      ([path, target]) =>
        `# ${name}${path.slice(1)}\n\n${describeExports(join(folder, target.import.types))}`,
    );
  const commands = Object.entries(bin).map(
    ([command, file]) => `# ${command}\n\n${describeCommand(join(folder, file))}`,
  );
  return [...entries, ...commands].join('\n');
}

/** @param {string} saved @param {string} current @returns {string} */
function firstDifference(saved, current) {
  const [before, after] = [saved, current].map((text) => [...text.split('\n'), '(the end)']);
  const line = before.findIndex((text, i) => text !== after[i]);
  return `line ${line + 1}\n  - ${before[line]}\n  + ${after[line]}`;
}

const folder = join(ROOT, 'api');
const packages = publishablePackages();
build(packages.map(({ manifest }) => manifest.name));
const reports = new Map(packages.map((found) => [join(folder, `${found.name}.txt`), describePackage(found)]));

if (process.argv.includes('--update')) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [file, report] of reports) writeFileSync(file, report);
} else {
  for (const file of new Set([...reports.keys(), ...listFiles(folder)])) {
    const saved = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const current = reports.get(file) ?? '';
    if (saved === current) continue;
    console.error(`${relative(ROOT, file)} differs from the API at ${firstDifference(saved, current)}`);
    process.exitCode = 1;
  }
  console.log(
    process.exitCode
      ? 'If that is meant, run `npm run api:update` and add a changeset.'
      : 'The API is as reported.',
  );
}

import { readdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, unlessUnchanged } from './tools.js';
import { listFiles, ROOT, SCOPE } from './workspace.js';

/**
 * Builds an app if any file has changed, and runs it where the user called npm. It runs in this very process,
 * so that streams, signals and the exit code are its own.
 * @param {string} app @param {string} entry @param {string[]} args @returns {Promise<void>}
 */
export async function launch(app, entry, args) {
  unlessUnchanged(
    app,
    describeFiles('sources'),
    () => build([`${SCOPE}/${app}...`], { types: false }),
    () => describeFiles('built'),
  );
  const file = join(ROOT, 'apps', app, 'dist', entry);
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv = [process.execPath, file, ...args];
  await import(pathToFileURL(file).href);
}

/** @param {'sources' | 'built'} kind @returns {string} */
function describeFiles(kind) {
  const configs = readdirSync(ROOT).filter((name) => /^(ts|turbo|pnpm-).*\.(json|ts|yaml)$/.test(name));
  const trees = ['packages', 'apps', 'examples'].flatMap((folder) => listFiles(join(ROOT, folder)));
  return [...configs.map((name) => join(ROOT, name)), ...trees]
    .filter((file) => relative(ROOT, file).split(sep).includes('dist') === (kind === 'built'))
    .map((file) => `${file} ${statSync(file).mtimeMs}`)
    .join('\n');
}

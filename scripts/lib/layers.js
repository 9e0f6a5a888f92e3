import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { listFiles, listPackages, SCOPE } from './workspace.js';

/** @typedef {import('./workspace.js').Package} Package */

/** From the bottom up. A package may use those in the rows before its own. */
const LAYERS = [
  ['testkit'],
  ['graph-metric'],
  ['pcf-lmp', 'sweep-line'],
  ['pcp-paths'],
  ['kminwp', 'route-search'],
  ['mop'],
  ['bsc'],
  ['lp-bound', 'site'],
  ['formats'],
  ['missions'],
  ['viewer', 'settings'],
  ['cli', 'demo'],
  // It runs the built command.
  ['bench'],
];

/** Outside the apps, only these files, and those that only they import, may use Node's own modules. */
const NODE_ENTRIES = ['packages/route-search/src/node.ts', 'packages/route-search/src/worker.ts'];

/** One line for each import or dependency that breaks the layers. @param {string} root @returns {string[]} */
export function findLayerFaults(root) {
  return listPackages(root).flatMap((found) => {
    if (layerOf(found.name) < 0) return [`${found.name} has no layer: add it in scripts/lib/layers.js`];
    return [...dependencyFaults(found), ...importFaults(root, found)];
  });
}

/** @param {string} name @returns {number} */
function layerOf(name) {
  return LAYERS.findIndex((layer) => layer.includes(name));
}

/** @param {Package} user @returns {Record<string, string>} */
function runtimeDependencies({ manifest }) {
  return { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.optionalDependencies };
}

/** @param {Package} user @param {string} specifier @returns {boolean} */
function pointsUp(user, specifier) {
  const [scope, name] = specifier.split('/');
  return scope === SCOPE && name !== user.name && !(layerOf(name) >= 0 && layerOf(name) < layerOf(user.name));
}

/** @param {Package} user @returns {string[]} */
function dependencyFaults(user) {
  const runtime = runtimeDependencies(user);
  const faults = Object.keys({ ...runtime, ...user.manifest.devDependencies })
    .filter((name) => pointsUp(user, name))
    .map((name) => `${user.name} depends on ${name}, which is not below it`);
  return `${SCOPE}/testkit` in runtime ? [...faults, `${user.name} needs the test kit at run time`] : faults;
}

/** @param {string} root @param {Package} user @returns {string[]} */
function importFaults(root, user) {
  const files = ['src', 'test'].flatMap((folder) => listFiles(join(user.folder, folder)));
  const imports = new Map(
    files.filter((file) => /\.[cm]?[jt]s$/.test(file)).map((file) => [file, importsOf(file)]),
  );
  const sources = [...imports.keys()].filter((file) => isInside(join(user.folder, 'src'), file));
  const nodeOnly = nodeOnlyFiles(root, new Map(sources.map((file) => [file, imports.get(file) ?? []])));

  /** @param {string} file @param {string} specifier @returns {string | undefined} */
  function faultOf(file, specifier) {
    if (specifier.startsWith('.')) {
      const target = resolve(dirname(file), specifier);
      const allowed = [user.folder, join(root, 'examples'), join(root, 'docs')];
      return allowed.some((folder) => isInside(folder, target)) ? undefined : 'lies outside the package';
    }
    if (pointsUp(user, specifier)) return 'is not below it';
    if (!sources.includes(file)) return undefined;
    if (user.group === 'apps')
      return /^@sweepcover\/.*\/internal$/.test(specifier) ? 'is not public' : undefined;
    if (!nodeOnly.has(file) && (isBuiltin(specifier) || specifier.endsWith('/node')))
      return 'runs only in Node';
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    // The build bundles a development dependency, which is right only for one from outside the workspace.
    const bundled = !name.startsWith(SCOPE) && name in (user.manifest.devDependencies ?? {});
    const available = isBuiltin(specifier) || bundled || name in runtimeDependencies(user);
    return available ? undefined : 'is not among its dependencies';
  }

  return [...imports].flatMap(([file, specifiers]) =>
    specifiers.flatMap((specifier) => {
      const fault = faultOf(file, specifier);
      return fault ? [`${relative(root, file)} imports ${specifier}, which ${fault}`] : [];
    }),
  );
}

/** @param {string} root @param {Map<string, string[]>} imports @returns {Set<string>} */
function nodeOnlyFiles(root, imports) {
  const forNode = reachedFrom(
    NODE_ENTRIES.map((entry) => join(root, entry)),
    imports,
  );
  const forAll = reachedFrom(
    [...imports.keys()].filter((file) => !forNode.has(file)),
    imports,
  );
  return new Set([...forNode].filter((file) => !forAll.has(file)));
}

/** @param {string[]} entries @param {Map<string, string[]>} imports @returns {Set<string>} */
function reachedFrom(entries, imports) {
  const reached = new Set(entries);
  for (const file of reached) {
    for (const specifier of imports.get(file) ?? []) {
      if (specifier.startsWith('.')) reached.add(resolve(dirname(file), specifier.replace(/\.js$/, '.ts')));
    }
  }
  return reached;
}

/** @param {string} file @returns {string[]} */
function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, 'utf8'), true, true)
    .importedFiles.map(({ fileName }) => fileName);
}

/** @param {string} folder @param {string} file @returns {boolean} */
function isInside(folder, file) {
  return file.startsWith(folder + sep);
}

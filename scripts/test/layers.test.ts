import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findLayerFaults } from '../lib/layers.js';

const needs = (...names) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [`@sweepcover/${name}`, '*'])) });

const SOUND = {
  'packages/route-search/package.json': needs('graph-metric'),
  'packages/route-search/src/index.ts': "import '@sweepcover/graph-metric/internal';",
  'packages/route-search/src/node.ts': "export * from './threads.js';",
  'packages/route-search/src/threads.ts': "import 'node:worker_threads';",
  'packages/mop/package.json': needs('route-search'),
  'packages/mop/test/mop.test.ts': "import 'node:fs'; import '@sweepcover/testkit';",
  'apps/cli/package.json': needs('viewer'),
  'apps/cli/src/bin.ts': "import 'node:fs'; import '@sweepcover/route-search/node';",
};

function faultsWith(changes) {
  const root = mkdtempSync(join(tmpdir(), 'sweepcover-layers-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries({ ...SOUND, ...changes })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return findLayerFaults(root);
}

test('a sound tree has no fault', () => {
  expect(faultsWith({})).toEqual([]);
});

test.each([
  ['packages/mop/package.json', needs('bsc'), /depends on .*bsc/],
  ['packages/mop/package.json', needs('testkit'), /test kit at run time/],
  ['packages/new/package.json', needs(), /has no layer/],
  ['packages/mop/src/a.ts', "import type { Plan } from '@sweepcover/bsc';", /not below/],
  ['packages/route-search/test/a.ts', "await import('@sweepcover/kminwp');", /not below/],
  ['packages/mop/src/a.ts', "import '../../bsc/src/index.js';", /outside the package/],
  ['packages/mop/src/a.ts', "import 'zod';", /not among its dependencies/],
  ['packages/mop/src/a.ts', "import 'fs';", /only in Node/],
  ['packages/mop/src/a.ts', "import '@sweepcover/route-search/node';", /only in Node/],
  ['packages/route-search/src/index.ts', "import './threads.js';", /threads.ts .* only in Node/],
  ['apps/cli/src/a.ts', "import '@sweepcover/mop/internal';", /not public/],
])('%s may not hold %s', (path, text, fault) => {
  expect(faultsWith({ [path]: text })).toEqual([expect.stringMatching(fault)]);
});

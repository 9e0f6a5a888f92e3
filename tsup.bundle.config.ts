import { copyFile } from 'node:fs/promises';
import { defineConfig } from 'tsup';

const HIGHS = 'packages/lp-bound/node_modules/highs';

/** The built command with all of its dependencies, for `npm install git+…`. */
export default defineConfig({
  // The thread pool looks for its worker beside itself.
  entry: { bin: 'apps/cli/dist/bin.js', worker: 'packages/route-search/dist/worker.js' },
  format: ['esm'],
  target: 'node20',
  tsconfig: 'tsconfig.base.json',
  noExternal: [/./],
  // Some dependencies are CommonJS, and call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  clean: true,
  // HiGHS looks for its WebAssembly beside itself.
  async onSuccess() {
    await copyFile(`${HIGHS}/build/highs.wasm`, 'dist/highs.wasm');
    await copyFile(`${HIGHS}/LICENSE`, 'dist/highs.LICENSE');
  },
});

import { defineConfig } from 'tsup';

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
});

import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

const ENTRIES = ['index', 'internal', 'node', 'worker'];

/** Declarations take most of a build's time, and running an app needs none. */
const withTypes = !process.env.SWEEPCOVER_SKIP_TYPES;

/** Builds the package in the working directory, from whichever of the usual entries it has. */
export default defineConfig({
  entry: ENTRIES.map((name) => `src/${name}.ts`).filter((path) => existsSync(path)),
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Entries share one copy of each class, in CJS too, so that `instanceof` works across them.
  splitting: true,
  shims: true,
  dts: withTypes,
  clean: withTypes || ['!*.d.*'],
});

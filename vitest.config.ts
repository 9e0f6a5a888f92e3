import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

/** Tests import sibling packages from source, so that one layer's tests run without a build. */
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

/** A property that is given more runs gets more time. */
const testTimeout = 120_000 * Math.max(1, Number(process.env.SWEEPCOVER_RUNS) || 1);

export default defineConfig({
  resolve: { alias },
  test: { include: ['test/**/*.test.ts'], testTimeout, hookTimeout: 120_000 },
});

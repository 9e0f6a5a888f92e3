import { defineConfig } from 'tsup';

/** Dependencies stay outside. The example's points and the private viewer go into chunks that load on demand. */
export default defineConfig({
  entry: ['src/bin.ts'],
  format: ['esm'],
  target: 'node20',
  loader: { '.csv': 'text' },
  clean: true,
});

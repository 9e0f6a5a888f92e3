import { defineConfig } from 'vite';

export default defineConfig({
  // The built page works under any path.
  base: './',
  worker: { format: 'es' },
  // The outlines of the world are large, and load only for a map of the Earth.
  build: { chunkSizeWarningLimit: 1200, license: { fileName: 'licenses.md' } },
  // The worker's dependencies are found at the start, so that the page does not reload on meeting them.
  optimizeDeps: { entries: ['index.html', 'src/worker/main.ts'] },
});

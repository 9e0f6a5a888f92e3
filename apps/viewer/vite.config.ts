import { readFileSync } from 'node:fs';
import { build, defineConfig, type Plugin, type Rollup } from 'vite';

const CLIENT = 'virtual:page-client';
const BUNDLED = ['leaflet', 'topojson-client', 'world-atlas', 'us-atlas'];

/** Their licences ask that every copy carry them. */
function notices(): string {
  const texts = BUNDLED.map((name) => `${name}\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
  return `/*!\n${texts.join('\n')}*/\n`;
}

/** Bundles what runs inside plan.html, and offers its script and style as text. */
function pageClient(): Plugin {
  return {
    name: 'page-client',
    resolveId: (id) => (id === CLIENT ? `\0${CLIENT}` : undefined),
    async load(id) {
      if (id !== `\0${CLIENT}`) return undefined;
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'warn',
        build: { write: false, lib: { entry: 'src/page/client.ts', formats: ['iife'], name: 'sweepcover' } },
      })) as Rollup.RollupOutput[];
      const style = output.find((file) => file.type === 'asset')?.source;
      return `export const script = ${JSON.stringify(notices() + output[0].code)}, style = ${JSON.stringify(style)};`;
    },
  };
}

/** Builds `@sweepcover/viewer/page`. The demo takes the rest from source. */
export default defineConfig({
  plugins: [pageClient()],
  build: {
    lib: { entry: 'src/page/index.ts', formats: ['es'], fileName: 'page' },
    rolldownOptions: { external: [/^@sweepcover\//] },
  },
});

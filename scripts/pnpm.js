import { pnpm } from './lib/tools.js';

pnpm(process.argv.slice(2));

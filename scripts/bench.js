import { launch } from './lib/launch.js';

await launch('bench', 'main.js', process.argv.slice(2));

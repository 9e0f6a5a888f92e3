import { launch } from './lib/launch.js';

const args = process.argv.slice(2);
await launch('cli', 'bin.js', args.length > 0 ? args : ['example']);

// Runs one of the demo's own scripts, after building what it needs.
import { build, pnpm } from './lib/tools.js';

const [script, ...args] = process.argv.slice(2);
build(script === 'dev' ? ['@sweepcover/demo^...'] : ['@sweepcover/demo...', '@sweepcover/cli...'], {
  types: false,
});
pnpm(['--filter=@sweepcover/demo', 'run', script, ...args]);

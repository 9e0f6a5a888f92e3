// npm runs this when the repository is installed from git. It leaves the command in ./dist with all that it
// imports, since the packages of the workspace are not installed along with it.
import { build, ON_STDERR, pnpm } from './lib/tools.js';

// pnpm runs it too, in the middle of the install that `build` starts.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  build(['@sweepcover/cli...'], { types: false });
  pnpm(['exec', 'tsup', '--config', 'tsup.bundle.config.ts'], ON_STDERR);
}

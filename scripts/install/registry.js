import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { run, TOOL_ENV } from '../lib/tools.js';
import { SCOPE } from '../lib/workspace.js';

/** Installed only here, to keep its many dependencies out of the workspace. */
const VERDACCIO = 'verdaccio@6.8.0';
const LOOPBACK = '127.0.0.1';

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

/**
 * Starts an empty registry on loopback, for our scope alone and with no uplink. It ends with this process.
 * @param {string} folder A project that it may fill. @returns {Promise<string>} Its address.
 */
export async function startRegistry(folder) {
  run('npm', ['install', '--no-audit', '--no-fund', '--ignore-scripts', '--loglevel=error', VERDACCIO], {
    cwd: folder,
  });
  const address = `http://${LOOPBACK}:${await freePort()}/`;
  const config = {
    listen: address,
    storage: './storage',
    web: { enable: false },
    packages: { [`${SCOPE}/*`]: { access: '$all', publish: '$all' } },
    log: { type: 'stdout', level: 'error' },
  };
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
  const args = ['node_modules/verdaccio/bin/verdaccio', '--config', './config.yaml'];
  const server = spawn(process.execPath, args, { cwd: folder, env: TOOL_ENV, stdio: ['ignore', 2, 2] });
  server.unref();
  process.prependListener('exit', () => server.kill());

  for (let attempt = 0; attempt < 240 && server.exitCode === null; attempt++) {
    const answer = await fetch(`${address}-/ping`).catch(() => undefined);
    if (answer?.ok) return address;
    await sleep(250);
  }
  throw new Error(`the registry did not start at ${address}`);
}

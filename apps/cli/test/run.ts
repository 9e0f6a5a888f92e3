// The tests run the built command, as a user does, each in a folder of its own.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const BIN = inRepository('apps/cli/dist/bin.js');

/** Two squares of side 10, far apart, and a point far from both. */
export const SQUARES =
  'id,x,y,value\na,0,0,1\nb,10,0,1\nc,10,10,1\nd,0,10,1\ne,500,0,2\nf,510,0,2\ng,510,10,2\nh,500,10,2\nfar,0,900,5\n';
export const BUOYS = 'id,latitude,longitude\nw,-17,179.99\ne,-17,-179.99\nn,-16.99,180\nfar,-10,170\n';

/** Points strewn evenly over a square, the same each time. */
export function strewn(count) {
  const rows = Array.from(
    { length: count },
    (_, k) => `${(k * 754.877666) % 1000},${(k * 569.840291) % 1000}`,
  );
  return `x,y\n${rows.join('\n')}\n`;
}

export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'sweepcover-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const path = (name) => join(cwd, name);
  const write = (name, content) => writeFileSync(path(name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  const argv = (line) => [BIN, ...(Array.isArray(line) ? line : line.split(' '))];
  const run = (line, input = '') => spawnSync(process.execPath, argv(line), { cwd, input, encoding: 'utf8' });
  const succeed = (line, input = '') => {
    const outcome = run(line, input);
    expect(outcome.status, outcome.stderr + outcome.stdout).toBe(0);
    return outcome;
  };
  return {
    path,
    write,
    run,
    succeed,
    json: (line, input = '') => JSON.parse(succeed(`${line} --json`, input).stdout),
    read: (name) => readFileSync(path(name), 'utf8'),
    list: () => readdirSync(cwd).sort(),
    start: (line) => {
      const child = spawn(process.execPath, argv(line), { cwd });
      onTestFinished(() => void child.kill());
      return child;
    },
  };
}

export function expectRefusal({ status, stdout, stderr }, words, expected = 2) {
  expect(stderr).toMatch(/^error: [^\n]+\n$/);
  expect(stderr).toContain(words);
  expect([status, stdout]).toEqual([expected, '']);
}

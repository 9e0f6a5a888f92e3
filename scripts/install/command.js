import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { capture } from '../lib/tools.js';
import { ROOT } from '../lib/workspace.js';

const POINT_COUNT = 120;

/** Plans a patrol with the installed command, on one thread and on two. @param {string} cwd @returns {void} */
export function useCommand(cwd) {
  /** @param {string} line @returns {string} */
  const sweepcover = (line) => capture('npx', ['--no', '--', 'sweepcover', ...line.split(' ')], { cwd });
  const rows = Array.from({ length: POINT_COUNT }, (_, i) => `${(i * i) % 101},${(i * 37) % 103}`);
  writeFileSync(join(cwd, 'points.csv'), ['x,y', ...rows].join('\n'));

  const request = 'plan points.csv --sensors 3 --speed 1 --period 100 --json';
  const plan = JSON.parse(sweepcover(`${request} --threads 2 --out plan.json --out plan.html`));
  assert.equal(plan.pointCount, POINT_COUNT);
  assert.ok(plan.coveredCount > 3 && plan.searchSteps > 0, 'the search ran');
  assert.deepEqual(JSON.parse(sweepcover(`${request} --threads 1`)), plan);
  const forest = JSON.parse(sweepcover(`${request} --method certified`));
  assert.ok(plan.upperBound < forest.upperBound, 'the linear program ran');
  assert.match(readFileSync(join(cwd, 'plan.html'), 'utf8'), /<script/);
  sweepcover('verify points.csv plan.json');

  // SQLite and proj4 are loaded only for files such as these.
  const patrol = '--sensors 1 --speed 10m/s --period 1h --threads 1';
  copyFileSync(join(ROOT, 'packages/formats/test/read/fixtures/points-gpkg.zip'), join(cwd, 'points.zip'));
  assert.match(sweepcover(`plan points.zip ${patrol}`), /5 from points.zip \(GeoPackage\)/);
  writeFileSync(join(cwd, 'utm.csv'), 'x,y\n465000,5246000\n465300,5246400');
  assert.match(sweepcover(`plan utm.csv --crs 32632 ${patrol}`), /converted from EPSG:32632/);
}

import assert from 'node:assert/strict';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { capture } from '../lib/tools.js';
import { ROOT } from '../lib/workspace.js';

const POINT_COUNT = 120;
const FLOOR =
  'image: floor.png\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n';

/** @param {number[][]} rows Fewer than 256, each of fewer than 256 shades. @returns {Buffer} */
function greyPng(rows) {
  /** @param {string} type @param {Buffer} data @returns {Buffer} */
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.from([0, 0, 0, rows[0].length, 0, 0, 0, rows.length, 8, 0, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.from(rows.flatMap((row) => [0, ...row])))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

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

  // So are the geometry of zones, and the readers of YAML and PNG. A wall makes the way from 1 to 2 a detour.
  writeFileSync(join(cwd, 'two.csv'), 'x,y\n0.5,0.5\n2.5,0.5');
  writeFileSync(join(cwd, 'wall.csv'), 'wkt\n"POLYGON ((1 -9, 2 -9, 2 2, 1 2, 1 -9))"');
  writeFileSync(join(cwd, 'floor.yaml'), FLOOR);
  writeFileSync(
    join(cwd, 'floor.png'),
    greyPng([
      [255, 255, 255],
      [255, 0, 255],
      [255, 0, 255],
    ]),
  );
  for (const site of ['--avoid wall.csv', '--network floor.yaml']) {
    const [{ length }] = JSON.parse(
      sweepcover(`plan two.csv ${site} ${patrol} --json --out way.json`),
    ).routes;
    assert.ok(Math.abs(length - 2 * (1 + Math.sqrt(10))) < 0.01, `${site} gives a lap of ${length}`);
    sweepcover('verify two.csv way.json');
  }

  writeFileSync(join(cwd, 'masts.csv'), 'lat,lon\n48,16\n48.001,16');
  sweepcover(`plan masts.csv ${patrol} --aircraft dji-m30 --altitude 40 --out flight.kmz`);
  assert.ok(existsSync(join(cwd, 'flight.kmz')), 'a mission is zipped');
}

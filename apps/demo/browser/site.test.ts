import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  buttonOf,
  covered,
  download,
  drag,
  draw,
  drop,
  enter,
  fieldOf,
  fill,
  LENGTH,
  load,
  onSquare,
  openDemo,
  openSquare,
  planned,
  textOf,
  typedIn,
  unfold,
  verified,
  write,
} from './harness.js';

const length = async (page) => Number.parseFloat(await page.locator(LENGTH).first().innerText());
const unzipped = (path) => unzipSync(readFileSync(path));

test('a zone is drawn, reshaped, named and removed, and the routes keep out of it', async () => {
  const page = await openSquare({ Period: '100' });
  await draw(page, 'a zone', [
    [4, 4],
    [6, 4],
    [5, 6],
  ]);
  await planned(page, 4);
  await page.mouse.move(...(await onSquare(page, 5, 5)));
  await textOf(page, '.tip:visible').toContain('Left out: it is in the zone "Zone 1"');

  await buttonOf(page, 'Zone 1').click();
  await drag(page, await onSquare(page, 5, 6), await onSquare(page, 5, 10.5));
  await expect.poll(() => length(page)).toBeGreaterThan(40.02);
  await enter(page, 'Its name', '<b>Pond');
  await textOf(page, '#shapes').toBe('<b>Pond');
  await enter(page, 'Clearance', '1');
  await expect.poll(() => length(page)).toBeGreaterThan(40.3);
  await planned(page, 4);
  expect(verified(await download(page, 'square.csv'), await download(page, 'JSON'))).toMatchObject({
    ok: true,
    pointCount: 4,
  });

  await buttonOf(page, 'Edit points').click();
  await page.mouse.click(...(await onSquare(page, 2, 2)));
  await planned(page, 5);
  await buttonOf(page, 'Remove').click();
  await planned(page, 6);
});

test('a boundary that shuts out the base says so at its field, and can be undone', async () => {
  const page = await openSquare();
  await unfold(page, 'Further rules');
  await fill(page, { Bases: 'c' });
  await draw(page, 'a boundary', [
    [2, 2],
    [8, 2],
    [5, 9],
  ]);
  await textOf(page, '#error-bases').toContain('Boundary 1');
  await textOf(page, '#coverage').toContain('no plan');
  await buttonOf(page, 'Undo').click();
  await textOf(page, '#coverage').toContain('5 of 5');
});

test('an area and a line are drawn, and become points at a spacing', async () => {
  const page = await openSquare({ Period: '1000' });
  await draw(page, 'an area', [
    [1, 6],
    [4, 6],
    [4, 9],
    [1, 9],
  ]);
  await textOf(page, '#shapes').toBe('area-1');
  await typedIn(page, 'Spacing').not.toBe('');
  await enter(page, 'Spacing', '1');
  await draw(page, 'a line', [
    [1, 1],
    [9, 1],
  ]);
  await buttonOf(page, 'line-1').click();
  await enter(page, 'Its period', '500');
  await textOf(page, '#selection').toMatch(/\d points, 100% covered/);
  await textOf(page, '#status').toContain('Planned');
  const count = await covered(page);
  expect(count).toBeGreaterThan(5 + 9);
  const points = await download(page, 'your edited points');
  expect(JSON.parse(readFileSync(points, 'utf8')).features.at(-1).properties).toMatchObject({
    id: 'line-1',
    period: 500,
  });
  expect(verified(points, await download(page, 'JSON'))).toMatchObject({ ok: true, coveredCount: count });
});

test('a file of areas asks for a spacing, at its field', async () => {
  const page = await openDemo();
  const ring = [
    [8, 50],
    [8.002, 50],
    [8.002, 50.001],
    [8, 50.001],
    [8, 50],
  ];
  await load(page, 'field.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  await textOf(page, '#error-spacing').toContain('“Spacing”');
  await enter(page, 'Spacing', '40 m');
  await textOf(page, '#file-summary').toContain('field.geojson');
  await textOf(page, '#status').toContain('Planned');
});

test('travels along roads that are added, and marks those that are one-way', async () => {
  const page = await openDemo();
  await fill(page, { Sensors: '1', Speed: '1', Period: '100' });
  const points = await load(page, 'ends.csv', 'id,x,y\np,0,0\nq,10,0\n');
  await planned(page, 2);
  const roads = [
    write('edges.csv', 'from,to,oneway\na,b,no\nb,c,no\nc,d,no\nd,a,yes\n'),
    write('nodes.csv', 'id,x,y\na,0,0\nb,0,10\nc,10,10\nd,10,0\n'),
  ];
  await unfold(page, 'Site');
  await page.setInputFiles('#network-files', roads);
  await textOf(page, LENGTH).toBe('40');
  await textOf(page, '.map-footer .legend').toContain('One-way');
  await planned(page, 2);
  expect(verified(points, await download(page, 'JSON'))).toMatchObject({ ok: true, coveredCount: 2 });
  await buttonOf(page, 'Remove edges.csv, nodes.csv').click();
  await textOf(page, LENGTH).toBe('20');
});

/** A room of 10 m by 10 m, with a wall up its middle to 8 m. */
function floorFiles() {
  const cells = Array.from({ length: 400 }, (_, cell) => (cell % 20 === 10 && cell >= 80 ? 0 : 254));
  const yaml =
    'image: room.pgm\nresolution: 0.5\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n';
  return [
    write('room.yaml', yaml),
    write('room.pgm', Buffer.concat([Buffer.from('P5\n20 20\n255\n'), Buffer.from(cells)])),
  ];
}

test('a robot drives round the walls of a dropped floor map, and gets its waypoints', async () => {
  const page = await openDemo();
  await fill(page, { Sensors: '1', Speed: '1 m/s', Period: '100 s' });
  await load(page, 'ends.csv', 'id,x,y\np,2,2\nq,8,2\n');
  await textOf(page, LENGTH).toBe('12 m');
  await drop(page, ...floorFiles());
  await expect.poll(() => length(page)).toBeCloseTo(27.3, 0);
  await planned(page, 2);
  expect(Object.keys(unzipped(await download(page, 'Missions as a zip')))).toEqual([
    'ends.yaml',
    'ends-timetable.csv',
  ]);
  expect(await buttonOf(page, 'GPX').count()).toBe(0);
});

test('a floor map that comes alone starts new work, with a point to begin from', async () => {
  const page = await openDemo();
  await drop(page, ...floorFiles());
  await planned(page, 1);
  await textOf(page, 'summary:has-text("Site")').toContain('a floor map');
  await buttonOf(page, 'Edit points').click();
  await page.mouse.click(...(await onSquare(page, 8, 2)));
  await planned(page, 2);
});

test('offers every export, and the missions as one zip that its timetable names', async () => {
  const page = await openDemo();
  await planned(page, 37);
  const report = verified(await download(page, 'quarry.geojson'), await download(page, 'JSON'));
  expect(report).toMatchObject({ ok: true, coveredCount: await covered(page) });
  const marks = {
    CSV: 'Landing pad',
    GeoJSON: 'FeatureCollection',
    GPX: '<rtept',
    KML: '<kml',
    SVG: '<svg',
    HTML: '<title>Patrol of quarry',
    'Timetable as CSV': '2027-03-01T08:00:00',
    'Sheets to print': 'Landing pad',
  };
  for (const [name, mark] of Object.entries(marks))
    expect(readFileSync(await download(page, name), 'utf8')).toContain(mark);

  const { 'quarry-timetable.csv': table, ...missions } = unzipped(await download(page, 'Missions as a zip'));
  expect(new Set(strFromU8(table).match(/quarry-\d+\.plan/g))).toEqual(new Set(Object.keys(missions)));
  expect(JSON.parse(strFromU8(missions['quarry-1.plan'])).geoFence.polygons.length).toBeGreaterThan(1);
  await fieldOf(page, 'Missions for').selectOption('waypoints');
  expect(strFromU8(unzipped(await download(page, 'Missions as a zip'))['quarry-1.waypoints'])).toMatch(
    /^QGC WPL/,
  );

  await fieldOf(page, 'Missions for').selectOption('kmz');
  await buttonOf(page, 'Missions as a zip').click();
  await textOf(page, '#error-aircraft').toContain('“Aircraft” dji-');
  await fieldOf(page, 'Aircraft').selectOption('dji-m30');
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#settings').toContain('dji-m30');
  await planned(page, 37);
  expect(Object.keys(unzipped(await download(page, 'Missions as a zip')))).toContain('quarry-1.kmz');
});

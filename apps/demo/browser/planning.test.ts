import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  buttonOf,
  command,
  download,
  fill,
  load,
  mapOf,
  middleOf,
  openDemo,
  planned,
  SQUARE,
  textOf,
  write,
} from './harness.js';

const verified = (points, plan) => JSON.parse(command('verify', points, plan, '--json'));
const covered = async (page) => Number((await page.locator('#coverage strong').innerText()).replace(',', ''));

test('opens solved, with a bound, routes, a chart and every export', async () => {
  const page = await openDemo();
  await textOf(page, '#coverage').toMatch(/Upper bound \d+/);
  await textOf(page, '.routes tbody').toMatch(/km/);
  await textOf(page, '#fleet').toMatch(/\d+ sensors can cover it all/);
  expect(await page.locator('.chart .found').count()).toBeGreaterThan(3);

  const report = verified(await download(page, 'airports.csv'), await download(page, 'JSON'));
  expect(report).toMatchObject({ ok: true, pointCount: 205, coveredCount: await covered(page) });
  const marks = {
    CSV: 'Calaveras',
    GeoJSON: 'FeatureCollection',
    GPX: '<rtept',
    SVG: '<svg',
    'Save the chart': 'sensors will do',
    HTML: '<!doctype html>',
  };
  for (const [name, mark] of Object.entries(marks))
    expect(readFileSync(await download(page, name), 'utf8')).toContain(mark);

  await page.getByText('Drone missions').click();
  await buttonOf(page, 'Missions').click();
  await textOf(page, '#error-altitude').toMatch(/^Altitude must be/);
  await fill(page, { 'Altitude above take-off': '120 m' });
  const missions = Object.values(unzipSync(readFileSync(await download(page, 'Missions'))));
  expect(missions.map((bytes) => JSON.parse(Buffer.from(bytes).toString()).fileType)).toEqual(
    Array(8).fill('Plan'),
  );
});

test('plans a dropped file under the typed settings', async () => {
  const page = await openDemo();
  await fill(page, { Sensors: '1', Speed: '1', Period: '15' });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'square.csv'));
    return transfer;
  }, SQUARE);
  await mapOf(page).dispatchEvent('drop', { dataTransfer });
  await planned(page, 5);
  expect(await covered(page)).toBe(2);
  await fill(page, { Period: '45' });
  await buttonOf(page, 'Plan patrol').click();
  await expect.poll(() => covered(page)).toBe(5);
});

test('asks for unclear columns, and records them for verify', async () => {
  const page = await openDemo();
  const path = await load(page, 'odd.csv', 'tag,up,along\np,51.5,-0.1\nq,51.6,-0.2\nr,51.4,0.1\n');
  await textOf(page, '#error-file').toMatch(/^odd.csv: no coordinates.*“Latitude”/);
  for (const [label, column] of Object.entries({ Id: 'tag', Latitude: 'up', Longitude: 'along' })) {
    await page.getByLabel(label, { exact: true }).selectOption(column);
  }
  await buttonOf(page, 'Read again').click();
  await planned(page, 3);
  expect(verified(path, await download(page, 'JSON'))).toMatchObject({ ok: true, pointCount: 3 });
});

test('shows an error beside its file or field, and keeps the last good plan', async () => {
  const page = await openDemo();
  const before = await covered(page);
  await load(page, 'bad.csv', 'id,x,y\na,1,2\nb,oops,4\n');
  await textOf(page, '#error-file').toMatch(/^bad.csv: .*oops/);
  await fill(page, { Speed: 'fast' });
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#error-speed').toContain('"fast"');
  await fill(page, { Speed: '200 km/h', Period: '' });
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#error-period').toContain('eriod');
  await textOf(page, '#error-speed').toBe('');

  await page.getByText('Further rules').click();
  await fill(page, { Sensors: '1', Period: '1 h', 'Must visit': 'SFO, LAX' });
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#error-plan').toMatch(/SFO|LAX/);
  expect(await covered(page)).toBe(before);
  expect(verified(await download(page, 'airports.csv'), await download(page, 'JSON')).coveredCount).toBe(
    before,
  );
});

test('improves the routes in view, and Stop keeps the best so far', async () => {
  const page = await openDemo();
  await page.getByLabel('Example').selectOption('10,000 points');
  await textOf(page, '#coverage').toContain('of 10,000 points');
  await page.getByText('Solver', { exact: true }).click();
  await fill(page, { 'Time limit': '1 h', Sensors: '2' });
  const counts = await page.locator('#coverage').evaluateHandle((element) => {
    const shown = [];
    const note = () => shown.push(Number(element.querySelector('strong').textContent.replace(',', '')));
    new MutationObserver(note).observe(element, { childList: true });
    return shown;
  });
  await buttonOf(page, 'Plan patrol').click();
  // The larger counts are those of the example's own fleet.
  const countsOfTwo = async () => (await counts.jsonValue()).filter((count) => count < 2000);
  await expect.poll(async () => (await countsOfTwo()).length).toBeGreaterThan(1);
  const [first, second] = await countsOfTwo();
  expect(second).toBeGreaterThan(first);
  const seen = await covered(page);
  await buttonOf(page, 'Stop').click();
  await textOf(page, '#status').toMatch(/^Stopped/);
  const report = verified(await download(page, 'ten-thousand.csv'), await download(page, 'JSON'));
  expect(report.coveredCount).toBe(await covered(page));
  expect(report.coveredCount).toBeGreaterThanOrEqual(seen);
});

test('adds, moves and removes points, and the edited file fits the plan', async () => {
  const page = await openDemo();
  await load(page, 'square.csv', SQUARE);
  await planned(page, 5);
  await buttonOf(page, 'Edit points').click();
  const [x, y] = await middleOf(page);
  await page.mouse.click(x + 100, y);
  await planned(page, 6);
  await page.mouse.click(x - 100, y);
  await planned(page, 7);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 150, { steps: 3 });
  await page.mouse.up();
  await page.mouse.click(x + 100, y);
  await planned(page, 6);

  const points = await download(page, 'square-edited.csv');
  const rows = readFileSync(points, 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect(rows.map(([id]) => id)).toEqual(['id', 'mid', 'a', 'b', 'c', 'd', 'new-2']);
  expect(Number(rows[1][1])).toBeCloseTo(5, 1);
  expect(Number(rows[1][2])).toBeGreaterThan(7);
  expect(Number(rows[6][1])).toBeLessThan(4);
  expect(verified(points, await download(page, 'JSON'))).toMatchObject({ ok: true, pointCount: 6 });
  await buttonOf(page, 'Undo').click();
  await planned(page, 7);
});

test('travels along roads that are added, and records them for verify', async () => {
  const page = await openDemo();
  await fill(page, { Sensors: '1', Speed: '1', Period: '100' });
  const points = await load(page, 'ends.csv', 'id,x,y\np,0,0\nq,10,0\n');
  await planned(page, 2);
  const roads = [
    write('edges.csv', 'from,to\na,b\nb,c\nc,d\n'),
    write('nodes.csv', 'id,x,y\na,0,0\nb,0,10\nc,10,10\nd,10,0\n'),
  ];
  await page.setInputFiles('#road-files', roads);
  await textOf(page, '.routes tbody td:nth-of-type(3)').toBe('60');
  expect(verified(points, await download(page, 'JSON'))).toMatchObject({ ok: true, coveredCount: 2 });
  await buttonOf(page, 'Remove roads').click();
  await textOf(page, '.routes tbody td:nth-of-type(3)').toBe('20');
});

test('plans the other examples', async () => {
  const page = await openDemo();
  const examples = {
    'Drones over a wind farm': 35,
    'Robots in one-way aisles': 17,
    'Clusters on a plane': 300,
  };
  for (const [title, points] of Object.entries(examples)) {
    await page.getByLabel('Example').selectOption(title);
    await planned(page, points);
    expect(await covered(page)).toBeGreaterThan(points / 2);
  }
});

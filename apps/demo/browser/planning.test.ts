import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  buttonOf,
  covered,
  download,
  drop,
  fieldOf,
  fill,
  load,
  openDemo,
  openExample,
  openSquare,
  planned,
  SQUARE,
  textOf,
  typedIn,
  unfold,
  verified,
  write,
} from './harness.js';

test('opens on a patrol with a pad, batteries, zones and two periods', async () => {
  const page = await openDemo();
  await planned(page, 37);
  await textOf(page, '#coverage').toMatch(/Upper bound \d+/);
  await textOf(page, '#settings').toContain('endurance 12 min');
  await textOf(page, '.map-footer .legend').toMatch(/Base.*Its range.*Keep out.*Boundary/s);
  await buttonOf(page, 'Points').click();
  await textOf(page, '#point-list').toMatch(/30 min.*10 min/s);
});

test('says beside each field how it was understood', async () => {
  const page = await openDemo();
  const echoes = [
    ['Speed', 'speed', '50 km/h', '13.89 m/s = 50 km/h'],
    ['Speed', 'speed', '50', 'No unit: 50 m/s = 180 km/h'],
    ['Period', 'period', '90', 'No unit: 1 min 30 s'],
    ['Endurance', 'endurance', '25m', '25 min'],
    ['Bases', 'bases', 'pad', 'Landing pad'],
    ['Reserve', 'reserve', '0.2', '20%'],
    ['Time on site', 'dwell', 'long', 'Not understood'],
  ];
  for (const [label, key, text, words] of echoes) {
    await fill(page, { [label]: text });
    await textOf(page, `#echo-${key}`).toBe(words);
  }
});

test('answers three questions about a dropped file', async () => {
  const page = await openDemo();
  await fill(page, { Sensors: '1', Speed: '1', Period: '15' });
  const points = write('square.csv', SQUARE);
  await drop(page, points);
  await planned(page, 5);
  expect(await covered(page)).toBe(2);

  await buttonOf(page, 'Fewest sensors').click();
  await textOf(page, '#coverage').toMatch(/^3 sensors will do/);
  expect(await fieldOf(page, 'Sensors').isVisible()).toBe(false);
  expect(readFileSync(await download(page, 'Save the chart'), 'utf8')).toContain('sensors will do');
  expect(verified(points, await download(page, 'JSON'))).toMatchObject({ ok: true, coveredCount: 5 });

  await buttonOf(page, 'Shortest period').click();
  await textOf(page, '#coverage').toMatch(/^44.15 between visits/);
  expect(await fieldOf(page, 'Period').isVisible()).toBe(false);
  const saved = await download(page, 'JSON');
  expect(JSON.parse(readFileSync(saved, 'utf8')).format).toBe('sweepcover-period');
  expect(verified(points, saved)).toMatchObject({ ok: true, coveredCount: 5 });

  await buttonOf(page, 'Most coverage').click();
  await textOf(page, '#coverage').toContain('2 of 5');
  await buttonOf(page, 'Routes').click();
  await unfold(page, 'Coverage by fleet size');
  await textOf(page, '#fleet').toContain('3 sensors can cover it all');
});

test('proves further, and shows the bound closing', async () => {
  const page = await openDemo();
  await page.getByLabel('Example').selectOption('Airports of California');
  await textOf(page, '#file-summary').toContain('airports');
  await unfold(page, 'Solver');
  // This method leaves the linear program out until it is asked for.
  await fieldOf(page, 'Method').selectOption('certified');
  await buttonOf(page, 'Plan patrol').click();
  await planned(page, 205);
  const bound = async () => Number(/Upper bound (\d+)/.exec(await page.locator('#coverage').innerText())[1]);
  const before = await bound();
  await buttonOf(page, 'Prove further').click();
  await textOf(page, '#closing').toContain(`Bound ${before} → `);
  await buttonOf(page, 'Stop proving').click();
  await textOf(page, '#status').toMatch(/^Stopped/);
  expect(await bound()).toBeLessThan(before);
  expect(await bound()).toBeGreaterThanOrEqual(await covered(page));
});

test('offers only the reading options that fit the file', async () => {
  const page = await openSquare();
  await unfold(page, 'Columns and reading');
  const form = 'details:has-text("Columns and reading") form';
  await textOf(page, '#field-id').toMatch(/^id \(found\)\sid\sname\sx\sy$/);
  await textOf(page, form).not.toMatch(/Sheet|Costs|Travel by/);
  await load(page, 'table.json', '{"code":"Ok","durations":[[0,60],[60,0]],"distances":[[0,5],[5,0]]}');
  await textOf(page, form).toContain('Costs');
  await textOf(page, form).not.toMatch(/Latitude|Weight/);
});

test('carries a base over to the same points, and not to others with the same ids', async () => {
  const page = await openSquare();
  await unfold(page, 'Further rules');
  await fill(page, { Bases: 'a', Endurance: '100' });
  await load(page, 'more.csv', `${SQUARE}e,E,1,1\n`);
  await planned(page, 6);
  await typedIn(page, 'Bases').toBe('a');
  await load(page, 'square.csv', 'id,x,y\na,1,2\nb,3,4\nc,5,1\n');
  await planned(page, 3);
  await typedIn(page, 'Bases').toBe('');
  await typedIn(page, 'Period').toBe('45');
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
  const page = await openExample('Airports of California', 205);
  const before = await covered(page);
  await load(page, 'bad.csv', 'id,x,y\na,1,2\nb,oops,4\n');
  await textOf(page, '#error-file').toMatch(/^bad.csv: .*oops/);
  await fill(page, { Speed: 'fast' });
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#error-speed').toContain('"fast"');
  await fill(page, { Speed: '200 km/h', Period: '' });
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#error-period').toMatch(/^Period is missing/);
  await textOf(page, '#error-speed').toBe('');

  await unfold(page, 'Further rules');
  await fill(page, { Sensors: '1', Period: '1 h', 'Required points': 'SFO, LAX' });
  await buttonOf(page, 'Plan patrol').click();
  await textOf(page, '#error-plan').toMatch(/SFO|LAX/);
  await textOf(page, '#inputs').not.toMatch(/--[a-z]|undefined/);
  expect(await covered(page)).toBe(before);
  expect(verified(await download(page, 'airports.csv'), await download(page, 'JSON')).coveredCount).toBe(
    before,
  );
});

test('improves the routes in view, and Stop keeps the best so far', async () => {
  const page = await openDemo();
  await page.getByLabel('Example').selectOption('10,000 points');
  await textOf(page, '#coverage').toContain('of 10,000 points');
  await unfold(page, 'Solver');
  await fill(page, { 'Time limit': '1 h', Sensors: '2' });
  const counts = await page.locator('#coverage').evaluateHandle((element) => {
    const shown = [];
    const note = () => shown.push(Number(element.querySelector('strong')?.textContent.replace(',', '')));
    new MutationObserver(note).observe(element, { childList: true });
    return shown;
  });
  await buttonOf(page, 'Plan patrol').click();
  // The larger counts are those of the example's own fleet.
  const countsOfTwo = async () => [...new Set(await counts.jsonValue())].filter((count) => count < 2000);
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

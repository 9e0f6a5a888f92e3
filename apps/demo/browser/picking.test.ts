import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  buttonOf,
  covered,
  download,
  drag,
  enter,
  fieldOf,
  fill,
  load,
  mapOf,
  onSquare,
  openSquare,
  planned,
  stillOf,
  textOf,
  typedIn,
  unfold,
  verified,
} from './harness.js';

const LEGEND = '.map-footer .legend';

test('a point that is picked on the map becomes a base, with its range, and the others say why they are uncovered', async () => {
  const page = await openSquare();
  await page.mouse.click(...(await onSquare(page, 0, 0)));
  await textOf(page, '#selection').toMatch(/^A \(a\)\s+Route 1/);
  await fieldOf(page, 'Base').check();
  await typedIn(page, 'Bases').toBe('a');
  await enter(page, 'Endurance', '15');
  await expect.poll(() => covered(page)).toBe(2);
  await textOf(page, LEGEND).toMatch(/Base\s+Its range/);
  await textOf(page, '#coverage').toContain('Not covered: 3 out of range');
  await page.mouse.move(...(await onSquare(page, 10, 10)));
  await textOf(page, '.tip:visible').toContain('Not covered: out of range');
});

test('a point that is found in the table becomes required, and gets values that the plan and its files keep', async () => {
  const page = await openSquare({ Period: '15' });
  await buttonOf(page, 'Points').click();
  await page.getByLabel('Search the points').fill('not worth');
  await expect.poll(() => page.locator('#point-list tbody tr').count()).toBe(3);
  await page.getByLabel('Search the points').fill('<IMG');
  await page.locator('#point-list tbody tr').click();
  await page.getByLabel('Search the points').fill('');
  await fieldOf(page, 'Required').check();
  await typedIn(page, 'Required points').toBe('mid');
  await textOf(page, LEGEND).toContain('Required');

  await buttonOf(page, 'C').click();
  const unmarked = await stillOf(page);
  await enter(page, 'Its weight', '-1');
  await textOf(page, '#error-picked-weight').toMatch(/^Its weight must be/);
  for (const [label, text] of Object.entries({
    'Its weight': '7',
    'Its period': '14.9',
    'Its time on site': '0.5',
  }))
    await enter(page, label, text);
  await textOf(page, '#point-list [aria-current=true]').toMatch(/Route 1\s+7\s+14.9\s+0.5/);
  await textOf(page, '.routes tbody').toContain('14.64');
  await planned(page, 5);
  expect((await stillOf(page)) === unmarked).toBe(false);
  const report = verified(await download(page, 'your edited points'), await download(page, 'JSON'));
  expect(report).toMatchObject({ ok: true, coveredWeight: 8 });
});

test('the points of a matrix can be picked and weighed too', async () => {
  const page = await openSquare();
  await fill(page, { Period: '1' });
  await load(page, 'matrix.csv', ',p,q,r\np,0,3,4\nq,3,0,5\nr,4,5,0\n');
  await planned(page, 3);
  await mapOf(page).press('p');
  await mapOf(page).press('Enter');
  await enter(page, 'Its weight', '9');
  await textOf(page, '#coverage').toContain('Weight 9');
  await textOf(page, '#selection').toMatch(/^r\s+Route 1/);
});

test('adds, moves and removes points, and the edited file fits the plan', async () => {
  const page = await openSquare();
  await unfold(page, 'Further rules');
  await fill(page, { 'Required points': 'b' });
  await buttonOf(page, 'Edit points').click();
  await page.mouse.click(...(await onSquare(page, 7, 5)));
  await page.mouse.click(...(await onSquare(page, 3, 5)));
  await planned(page, 7);
  await drag(page, await onSquare(page, 5, 5), await onSquare(page, 5, 8));
  await page.mouse.click(...(await onSquare(page, 10, 0)));
  await buttonOf(page, 'Remove').click();
  await planned(page, 6);
  await typedIn(page, 'Required points').toBe('');

  const points = await download(page, 'your edited points');
  const rows = readFileSync(points, 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect(rows.map(([id]) => id)).toEqual(['id', 'mid', 'a', 'c', 'd', 'new-1', 'new-2']);
  expect([rows[1][1], rows[1][2], rows[6][1]].map(Number)).toEqual(
    [5, 8, 3].map((value) => expect.closeTo(value, 0)),
  );
  expect(verified(points, await download(page, 'JSON'))).toMatchObject({ ok: true, pointCount: 6 });
});

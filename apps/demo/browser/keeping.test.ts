import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import {
  buttonOf,
  command,
  covered,
  download,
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
  SQUARE,
  scratch,
  textOf,
  typedIn,
  write,
} from './harness.js';

const released = (name) => fileURLToPath(new URL(`../../cli/test/fixtures/${name}`, import.meta.url));

/** A day's work on the square: a zone, a new point, a base with a weight, and a field that is not yet applied. */
async function work() {
  const page = await openSquare({ Period: '60' });
  await draw(page, 'a zone', [
    [4, 1],
    [6, 1],
    [5, 3],
  ]);
  await textOf(page, '#shapes').toBe('Zone 1');
  await buttonOf(page, 'Edit points').click();
  await page.mouse.click(...(await onSquare(page, 8, 5)));
  await planned(page, 6);
  await page.mouse.click(...(await onSquare(page, 0, 10)));
  await fieldOf(page, 'Base').check();
  await enter(page, 'Its weight', '4');
  await textOf(page, '#coverage').toContain('Weight 9');
  await planned(page, 6);
  await fill(page, { Sensors: '5' });
  return { page, plan: readFileSync(await download(page, 'JSON'), 'utf8') };
}

async function expectBack(page, plan) {
  await textOf(page, '#status').toContain('to apply your changes');
  await textOf(page, '#coverage').toContain('Weight 9');
  await textOf(page, 'summary:has-text("Site")').toContain('1 zone');
  await typedIn(page, 'Bases').toBe('d');
  await typedIn(page, 'Sensors').toBe('5');
  expect(JSON.parse(readFileSync(await download(page, 'JSON'), 'utf8'))).toEqual(JSON.parse(plan));
}

test('a reload brings back the points, the zones, the rules and the plan, until they are cleared', async () => {
  const { page, plan } = await work();
  rmSync(scratch('square.csv'));
  const other = await openDemo();
  await load(other, 'pair.csv', 'x,y\n0,0\n1,1\n');
  await planned(other, 2);
  await page.reload();
  await expectBack(page, plan);
  await textOf(page, '#kept').toContain('is kept');

  page.once('dialog', (dialog) => dialog.accept());
  await buttonOf(page, 'Clear').click();
  await textOf(page, '#file-summary').toContain('quarry');
  await page.reload();
  await textOf(page, '#file-summary').toContain('quarry');
  await textOf(page, '#kept').not.toContain('is kept');
});

test('all of the work is saved and opened as one file, and a damaged one costs nothing', async () => {
  const { page, plan } = await work();
  const saved = await download(page, 'Save work');
  await load(page, 'pair.csv', 'x,y\n0,0\n1,1\n');
  await planned(page, 2);
  await load(page, 'cut.json', readFileSync(saved, 'utf8').slice(0, 300));
  await textOf(page, '#error-file').toBe('cut.json: it is damaged or cut short');
  await textOf(page, '#coverage').toContain('of 2 points');
  await drop(page, saved);
  await expectBack(page, plan);
});

test('a dropped plan opens on its points, whether they come before it, with it or after it', async () => {
  const page = await openSquare({ Period: '15' });
  const own = await download(page, 'JSON');
  await enter(page, 'Period', '45');
  await expect.poll(() => covered(page)).toBe(5);
  await drop(page, own);
  await textOf(page, '#status').toBe('Opened. The plan is verified.');
  await typedIn(page, 'Period').toBe('15');
  expect(await covered(page)).toBe(2);

  await drop(page, released('plan-v1.json'), released('harbour.csv'));
  await textOf(page, '#file-summary').toContain('harbour.csv');
  await textOf(page, '#status').toBe('Opened. The plan is verified.');

  const points = write('square.csv', SQUARE);
  await drop(page, write('fleet.json', command('fleet', points, '--speed', '1', '--period', '15', '--json')));
  await textOf(page, '#awaited').toMatch(/^fleet.json waits for its file of points/);
  await drop(page, points);
  await textOf(page, '#coverage').toMatch(/^3 sensors will do/);
  await textOf(page, '#status').toBe('Opened. The plan is verified.');
});

test('a plan that breaks its rules is not shown', async () => {
  const page = await openSquare();
  const plan = JSON.parse(readFileSync(await download(page, 'JSON'), 'utf8'));
  await drop(
    page,
    write('false.json', JSON.stringify({ ...plan, settings: { ...plan.settings, period: 10 } })),
  );
  await textOf(page, '#awaited').toContain('The plan does not hold');
  await typedIn(page, 'Period').toBe('45');
});

test('Ctrl+Z undoes a setting, a zone and a file, and Ctrl+Shift+Z redoes', async () => {
  const page = await openSquare({ Period: '60' });
  await draw(page, 'a zone', [
    [4, 4],
    [6, 4],
    [5, 6],
  ]);
  await planned(page, 4);
  await enter(page, 'Period', '20');
  await expect.poll(() => covered(page)).toBe(2);
  await page.keyboard.press('Control+z');
  await typedIn(page, 'Period').toBe('60');
  await textOf(page, LENGTH).toBe('40');
  await page.keyboard.press('Control+z');
  await textOf(page, LENGTH).toBe('44.14');
  await page.keyboard.press('Control+Shift+z');
  await textOf(page, LENGTH).toBe('40');
  await buttonOf(page, 'Undo').click();
  await buttonOf(page, 'Undo').click();
  await textOf(page, '#file-summary').toContain('quarry');
});

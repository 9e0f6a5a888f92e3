import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import {
  buttonOf,
  command,
  drop,
  enter,
  fill,
  load,
  mapOf,
  middleOf,
  openDemo,
  openExample,
  openPage,
  openSquare,
  pixelsOf,
  planned,
  SQUARE,
  scratch,
  textOf,
  write,
} from './harness.js';

const TIP = '.tip:visible';

async function expectPlays(page) {
  await textOf(page, '.scale-bar').toMatch(/\d/);
  const start = await pixelsOf(page);
  await buttonOf(page, 'Play').click();
  await expect.poll(async () => Number(await page.getByRole('slider').inputValue())).toBeGreaterThan(5);
  await buttonOf(page, 'Pause').click();
  expect((await pixelsOf(page)) === start).toBe(false);
  await page.getByRole('slider').press('Home');
  await expect.poll(async () => (await pixelsOf(page)) === start).toBe(true);
}

async function expectNameAsText(page) {
  await page.mouse.move(...(await middleOf(page)));
  await textOf(page, TIP).toBe('<img src=x> (mid)\nRoute 1\nLongest wait 44.14');
  expect(await page.locator('img[src=x]').count()).toBe(0);
}

test('plays, and on hover tells of a point named <img src=x>, as text', async () => {
  const page = await openSquare();
  await expectPlays(page);
  await expectNameAsText(page);
});

test("the command's plan.html is the same view, from one file", async () => {
  const points = write('square.csv', SQUARE.replace(',A,', ',</script><!--,'));
  command('plan', points, ...'--sensors 1 --speed 1 --period 45 --out'.split(' '), scratch('plan.html'));
  const page = await openPage(pathToFileURL(scratch('plan.html')).href);
  await textOf(page, '.coverage').toContain('5 of 5 points covered');
  await expectPlays(page);
  await expectNameAsText(page);
});

test('draws across the 180th meridian, round a pole, and a matrix with no coordinates', async () => {
  const page = await openDemo();
  await load(page, 'seam.csv', 'id,latitude,longitude\nmid,-17,180\nw,-17,179.5\ne,-17,-179.5\n');
  await planned(page, 3);
  await textOf(page, '.scale-bar').toBe('10 km');
  await page.mouse.move(...(await middleOf(page)));
  await textOf(page, TIP).toMatch(/^mid/);

  await load(page, 'pole.csv', 'id,latitude,longitude\npole,90,0\na,89,0\nb,89,90\nc,89,180\n');
  await planned(page, 4);
  await textOf(page, '.scale-bar').toContain('above the pole');

  await load(page, 'matrix.csv', ',a,b,c\na,0,3,4\nb,3,0,5\nc,4,5,0\n');
  await planned(page, 3);
  await textOf(page, '.scale-bar').toContain('a sketch');
  expect(await buttonOf(page, 'Edit points').count()).toBe(0);
});

/** Answers every request for a tile at an address, and gives the list of those that came. */
async function mockTiles(page, origin) {
  const asked = [];
  await page.route(`${origin}/**`, (route) => {
    asked.push(route.request().url());
    return route.fulfill({ contentType: 'image/svg+xml', body: '<svg xmlns="http://www.w3.org/2000/svg"/>' });
  });
  return asked;
}

const CREDITS = '.leaflet-control-attribution';
const OWN_TILES = 'https://tiles.test';

test('fetches street tiles only once they are switched on, from an address that can be set', async () => {
  const page = await openDemo();
  const [usual, own] = [
    await mockTiles(page, 'https://tile.openstreetmap.org'),
    await mockTiles(page, OWN_TILES),
  ];
  await textOf(page, CREDITS).not.toContain('OpenStreetMap');
  expect(usual).toEqual([]);
  await page.getByLabel('Street tiles').first().check();
  await textOf(page, CREDITS).toContain('© OpenStreetMap contributors');
  await expect.poll(() => usual[0]).toMatch(/\/\d+\/\d+\/\d+\.png$/);

  const address = page.getByLabel('Tile address', { exact: true }).first();
  await buttonOf(page, 'Set the tile address').click();
  await address.fill(OWN_TILES);
  await address.press('Enter');
  await textOf(page, '.tile-form .error').toContain('needs {z}, {x} and {y}');
  await address.fill(`${OWN_TILES}/{z}/{x}/{y}.jpg`);
  await address.press('Enter');
  await expect.poll(() => own[0]).toMatch(/\/\d+\/\d+\/\d+\.jpg$/);
  await textOf(page, CREDITS).not.toContain('OpenStreetMap');
  await page.getByLabel('Street tiles').first().uncheck();
  await textOf(page, CREDITS).not.toContain('tiles.test');
});

/** One drone that needs a battery for each of two masts. */
const MASTS = 'id,name,lat,lon\npad,Pad,50,8\nn,North mast,50.009,8\ns,South mast,49.991,8\n';
const SORTIES = '--sensors 1 --speed 36km/h --period 30min --base pad --endurance 4min --recharge 1min';

async function expectItinerary(page) {
  await textOf(page, '.itinerary').toMatch(
    /Sortie 1 leaves 08:00:00, 1 stop, 3 min 20 s.*mast\s+08:01:40.*Sortie 2 leaves 08:04:20/s,
  );
  await page.locator('.itinerary tr', { hasText: '08:06:00' }).click();
  await textOf(page, '.clock').toBe('08:06:00');
  await textOf(page, TIP).toMatch(/^(North|South) mast/);
  await page.getByRole('slider').press('Home');
  await textOf(page, '.itinerary [aria-current]').toMatch(/^Pad\s+–\s+08:00:00/);
}

test('lists each sortie with clock times, tied to the map and the slider', async () => {
  const page = await openDemo();
  const points = write('masts.csv', MASTS);
  await drop(page, points, write('plan.json', command('plan', points, ...SORTIES.split(' '), '--json')));
  await textOf(page, '#coverage').toContain('3 of 3');
  await buttonOf(page, 'Itinerary').click();
  await fill(page, { Start: '2027-03-01T08:00' });
  await expectItinerary(page);
  await enter(page, 'Duration', '1 h');
  await page.locator('.itinerary').getByText('Sortie 13').waitFor();
  await page.getByRole('slider').press('End');
  await textOf(page, '.clock').toBe('09:00:00');
});

test('plan.html has a title, the speed and the itinerary, and takes tiles only from an address that is given', async () => {
  const flags = `${SORTIES} --start 2027-03-01T08:00 --out`.split(' ');
  command('plan', write('two-masts.csv', MASTS), ...flags, scratch('plan.html'));
  const page = await openPage(pathToFileURL(scratch('plan.html')).href);
  expect(await page.title()).toBe('Patrol of two masts: 3 of 3 points, 1 sensor');
  await textOf(page, 'aside header').toContain('1 sensor at 10 m/s (36 km/h)');
  await expectItinerary(page);

  const asked = await mockTiles(page, OWN_TILES);
  await page.getByLabel('Street tiles').click();
  expect(await page.getByLabel('Street tiles').isChecked()).toBe(false);
  await enter(page, 'Tile address', `${OWN_TILES}/{z}/{x}/{y}.png`);
  await expect.poll(() => asked.length).toBeGreaterThan(0);
});

test('can be worked by keyboard', async () => {
  const page = await openDemo();
  await load(page, 'square.csv', SQUARE);
  await planned(page, 5);
  const { keyboard } = page;
  const tabTo = async (target, key = 'Tab') => {
    for (let presses = 0; presses < 60; presses++) {
      await keyboard.press(key);
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error(`${key} does not reach ${target}`);
  };
  for (const [label, text] of Object.entries({ Sensors: '1', Speed: '1', Period: '15' })) {
    await tabTo(page.getByLabel(label, { exact: true }));
    await keyboard.type(text);
  }
  await keyboard.press('Enter');
  await textOf(page, '#coverage').toContain('2 of 5');

  await tabTo(buttonOf(page, 'Edit points'));
  await keyboard.press('Space');
  await tabTo(mapOf(page), 'Shift+Tab');
  await keyboard.press('n');
  await textOf(page, TIP).toContain('(mid)');
  await keyboard.press('Delete');
  await planned(page, 4);
  await keyboard.press('Enter');
  await planned(page, 5);
  await keyboard.press('p');
  await textOf(page, TIP).toMatch(/^new-1/);

  await tabTo(page.getByRole('slider'));
  await keyboard.press('End');
  await textOf(page, '.clock').not.toBe('0');
  await tabTo(buttonOf(page, 'Download'));
  await keyboard.press('Enter');
  await tabTo(buttonOf(page, 'JSON'));
  const [file] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
  expect(file.suggestedFilename()).toBe('square-plan.json');
});

test('steps through the layers, and ends with the three methods', async () => {
  const page = await openExample('Airports of California', 205);
  await buttonOf(page, 'How it works').click();
  const pictures = new Set();
  for (const title of ['Forest', 'Paths', 'k-MinWP', 'MOP', 'Line allocation', 'Schedule']) {
    await textOf(page, '#lesson h3').toBe(title);
    await textOf(page, '.inequality').toMatch(/\d ≤ \d.*✓ holds/s);
    expect(await page.locator('.inequality .warning').count()).toBe(0);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    pictures.add(await pixelsOf(page));
    await page.getByRole('button', { name: /^Next/ }).click();
  }
  expect(pictures.size).toBeGreaterThanOrEqual(5);
  await expect.poll(() => page.locator('.comparison strong').count()).toBe(3);
  const [paper, certified, search] = (await page.locator('.comparison strong').allInnerTexts()).map(Number);
  expect(paper).toBeLessThan(certified);
  expect(certified).toBeLessThan(search);

  await page.getByLabel('Example').selectOption('Drones over a wind farm');
  await textOf(page, 'article[aria-label=paper]').toContain('unit weights only');
});

test('fits a phone in both views and every tab', async () => {
  const page = await openDemo();
  await planned(page, 37);
  await page.setViewportSize({ width: 360, height: 740 });
  for (const view of ['How it works', 'Plan', 'Itinerary', 'Points', 'Download']) {
    await buttonOf(page, view).click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect((await mapOf(page).boundingBox()).height).toBeGreaterThan(300);
  }
});

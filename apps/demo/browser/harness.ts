// Serves the built page under a sub-path, and opens it in Chromium.
// Every test fails on a console error, and on any request that would leave this machine, which is not sent.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, type BrowserContext, chromium } from 'playwright-core';
import { type PreviewServer, preview } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';

const DEMO = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = join(DEMO, '../cli/dist/bin.js');
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

let server: PreviewServer;
let browser: Browser;
let context: BrowserContext;
let folder: string;
let faults: string[];

function findChromium() {
  const names = process.env.CHROMIUM
    ? [process.env.CHROMIUM]
    : ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = ['', ...process.env.PATH.split(delimiter)];
  const found = names.flatMap((name) => folders.map((path) => join(path, name))).find(existsSync);
  if (!found) throw new Error('Chromium was not found: install it, or set CHROMIUM to its path');
  return found;
}

beforeAll(async () => {
  server = await preview({
    root: DEMO,
    base: '/some/path/',
    logLevel: 'warn',
    preview: { host: '127.0.0.1', port: 0 },
  });
  browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

beforeEach(async () => {
  faults = [];
  folder = mkdtempSync(join(tmpdir(), 'sweepcover-demo-'));
  context = await browser.newContext({ viewport: { width: 1400, height: 900 }, reducedMotion: 'reduce' });
  context.setDefaultTimeout(60_000);
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().stack));
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
    (route) => {
      faults.push(`a request to ${route.request().url()}`);
      return route.abort();
    },
  );
});

afterEach(async () => {
  await context.close();
  rmSync(folder, { recursive: true });
  expect(faults).toEqual([]);
});

export const scratch = (name) => join(folder, name);

export function write(name, text) {
  writeFileSync(scratch(name), text);
  return scratch(name);
}

/** What the command prints. Throws unless it exits with 0. */
export const command = (...args) =>
  execFileSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', stdio: 'pipe' });

export async function openPage(url) {
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

export const textOf = (page, selector) => expect.poll(() => page.locator(selector).first().innerText());
export const buttonOf = (page, name) =>
  page.getByRole('button', { name, exact: true }).filter({ visible: true });
export const mapOf = (page) => page.getByRole('application').first();
export const pixelsOf = (page) =>
  page
    .locator('canvas.moving:visible')
    .first()
    .evaluate((canvas) => canvas.toDataURL());

/** The canvas of the site, the routes and the marks, once it has been painted. */
export const stillOf = (page) =>
  page
    .locator('canvas:not(.moving):visible')
    .first()
    .evaluate((canvas) => new Promise(requestAnimationFrame).then(() => canvas.toDataURL()));

export async function planned(page, points) {
  await textOf(page, '#coverage').toContain(`of ${points} point`);
  await textOf(page, '#status').toContain('Planned and verified');
}

/** The page, once it has read its example, which it may still be planning. */
export async function openDemo() {
  const page = await openPage(server.resolvedUrls.local[0]);
  await textOf(page, '#file-summary').toContain('point');
  return page;
}

export async function openExample(title, points) {
  const page = await openDemo();
  await page.getByLabel('Example').selectOption(title);
  await planned(page, points);
  return page;
}

/** The page with `SQUARE`, which one sensor can just go round. */
export async function openSquare(fields = {}) {
  const page = await openDemo();
  await fill(page, { Sensors: '1', Speed: '1', Period: '45', ...fields });
  await load(page, 'square.csv', SQUARE);
  await planned(page, 5);
  return page;
}

export const covered = async (page) =>
  Number((await page.locator('#coverage strong').innerText()).replace(',', ''));
export const verified = (points, plan) => JSON.parse(command('verify', points, plan, '--json'));
export const fieldOf = (page, label) => page.getByLabel(label, { exact: true });
export const typedIn = (page, label) => expect.poll(() => fieldOf(page, label).inputValue());
export const LENGTH = '.routes tbody td:nth-of-type(3)';

export const unfold = (page, title) =>
  page
    .locator('details', { has: page.locator('summary', { hasText: new RegExp(`^${title}`) }) })
    .evaluate((details) => {
      details.open = true;
    });

/** Types into one field, and presses Enter. */
export async function enter(page, label, text) {
  await fieldOf(page, label).fill(text);
  await fieldOf(page, label).press('Enter');
}

export async function drop(page, ...paths) {
  const files = paths.map((path) => [basename(path), [...readFileSync(path)]]);
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of given) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files);
  await mapOf(page).dispatchEvent('drop', { dataTransfer });
}

export async function fill(page, fields) {
  for (const [label, text] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(text);
}

/** Opens a file of points, and gives its path. */
export async function load(page, name, text) {
  const path = write(name, text);
  await page.setInputFiles('#points-file', path);
  return path;
}

/** Presses a button, and gives the path of the file that it downloads. */
export async function download(page, name) {
  if (name !== 'Save work' && name !== 'Save the chart') await buttonOf(page, 'Download').click();
  const [file] = await Promise.all([page.waitForEvent('download'), buttonOf(page, name).click()]);
  await file.saveAs(scratch(file.suggestedFilename()));
  return scratch(file.suggestedFilename());
}

export async function middleOf(page) {
  const { x, y, width, height } = await mapOf(page).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The pixel of a place of `SQUARE`, whose side fills the map but for its margin. */
export async function onSquare(page, x, y) {
  const box = await mapOf(page).boundingBox();
  const scale = Math.min(...[box.width, box.height].map((size) => size - Math.min(100, size / 8))) / 10;
  return [box.x + box.width / 2 + (x - 5) * scale, box.y + box.height / 2 - (y - 5) * scale];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Draws `kind` through places of `SQUARE`. */
export async function draw(page, kind, corners) {
  await unfold(page, 'Site');
  await buttonOf(page, `Draw ${kind}`).click();
  const pixels = await Promise.all(corners.map((corner) => onSquare(page, ...corner)));
  for (const pixel of pixels) await page.mouse.click(...pixel);
  await buttonOf(page, 'Finish').click();
}

/** Its first point lies in the middle of the map. */
export const SQUARE = 'id,name,x,y\nmid,<img src=x>,5,5\na,A,0,0\nb,B,10,0\nc,C,10,10\nd,D,0,10\n';

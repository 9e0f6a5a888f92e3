// Zones, floor maps and areas. The times are those of a whole short run, and so include more than the distances.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plan } from '@sweepcover/bsc';
import { seededRandom, uniformPoints } from '@sweepcover/testkit';
import { type Context, type Flags, measure, writePoints } from './command.js';
import { printHead, printRow, type Target } from './report.js';

type Corner = [x: number, y: number];

const SIDE = 10_000;
const CELLS = 2000;
const RESOLUTION = 0.05;
const SPACING = 50;
/** So short a period leaves the solver nothing to do. */
const IDLE: Flags = { sensors: 1, speed: 1, period: 0.001, method: 'certified' };

function writePolygons({ scratch }: Context, name: string, rings: readonly Corner[][]): string {
  const file = join(scratch, `${name}.geojson`);
  const features = rings.map((ring) => ({ type: 'Polygon', coordinates: [[...ring, ring[0]]] }));
  writeFileSync(file, JSON.stringify({ type: 'FeatureCollection', features }));
  return file;
}

function ringAbout([x, y]: Corner, corners: number, radii: () => Corner): Corner[] {
  return Array.from({ length: corners }, (_, corner) => {
    const [turn, [wide, high]] = [(2 * Math.PI * corner) / corners + 0.3, radii()];
    return [x + wide * Math.cos(turn), y + high * Math.sin(turn)];
  });
}

function amongZones(context: Context): Target[] {
  const random = seededRandom(1);
  const centres = Array.from({ length: 200 }, (_, zone): Corner => {
    const [x, y] = [zone % 15, Math.floor(zone / 15)].map((step) => step + 0.35 + 0.3 * random());
    return [(x * SIDE) / 15, (y * SIDE) / 14];
  });
  const open = uniformPoints(2000, 1, SIDE).filter(({ x, y }) =>
    centres.every(([a, b]) => Math.hypot(x - a, y - b) > 225),
  );
  const points = writePoints(context, 'among-zones', open.slice(0, 1000));
  const star = (): Corner => [60 + 140 * random(), 60 + 140 * random()];
  const cases = [
    ['round', (): Corner => [200, 200], 0],
    ['jagged', star, 0],
    ['jagged', star, 20],
  ] as const;
  printHead('200 zones of 25 corners', 'clearance', 'points', 'seconds', 'MB');
  return cases.map(([name, radii, clearance]) => {
    const avoid = writePolygons(
      context,
      name,
      centres.map((centre) => ringAbout(centre, 25, radii)),
    );
    const { pointCount, seconds, megabytes } = measure('plan', points, { ...IDLE, avoid, clearance });
    printRow(name, clearance, pointCount, seconds.toFixed(1), Math.round(megabytes));
    return { name: `seconds among ${name} zones, clearance ${clearance}`, figure: seconds, atMost: 5 };
  });
}

/** Each kind of floor says whether a cell is a wall. */
function floorKinds(): Record<string, (column: number, row: number) => boolean> {
  const random = seededRandom(2);
  const isRack = (column: number, row: number): boolean => row % 80 > 55 && column % 200 > 40;
  const ragged = (cell: number): number => cell + Math.round(random());
  return {
    'ragged racks': (column, row) => isRack(ragged(column), ragged(row)),
    'round pillars': (column, row) =>
      Math.hypot((column % 97) - 48, ((row + Math.floor(column / 97) * 31) % 83) - 41) < 14,
    '4,000 specks': () => random() < 0.001,
  };
}

function onFloors(context: Context): Target[] {
  const [image, network] = ['floor.pgm', 'floor.yaml'].map((name) => join(context.scratch, name));
  const about = `resolution: ${RESOLUTION}\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`;
  writeFileSync(network, `image: floor.pgm\n${about}`);
  printHead('2,000 × 2,000 cells', 'radius', 'points', 'seconds', 'MB');
  return Object.entries(floorKinds()).flatMap(([name, isWall]) => {
    const greys = new Uint8Array(CELLS ** 2).map((_, at) =>
      isWall(at % CELLS, Math.floor(at / CELLS)) ? 0 : 254,
    );
    writeFileSync(image, Buffer.concat([Buffer.from(`P5 ${CELLS} ${CELLS} 255\n`), greys]));
    const hasRoom = (column: number, row: number): boolean =>
      Array.from(
        { length: 15 ** 2 },
        (_, at) => greys[(row + Math.floor(at / 15) - 7) * CELLS + column + (at % 15) - 7],
      ).every(Boolean);
    const open = uniformPoints(2000, 2, CELLS - 20)
      .filter(({ x, y }) => hasRoom(Math.floor(x + 10), Math.floor(CELLS - 10 - y)))
      .map(({ x, y }) => ({ x: (x + 10) * RESOLUTION, y: (y + 10) * RESOLUTION }));
    const points = writePoints(context, 'on-floor', open.slice(0, 200));
    return [0, 0.25].flatMap((clearance) => {
      const { pointCount, seconds, megabytes } = measure('plan', points, { ...IDLE, network, clearance });
      printRow(name, clearance, pointCount, seconds.toFixed(1), Math.round(megabytes));
      return [
        { name: `seconds on ${name}, radius ${clearance}`, figure: seconds, atMost: 10 },
        { name: `MB on ${name}, radius ${clearance}`, figure: megabytes, atMost: 1000 },
      ];
    });
  });
}

function overFields(context: Context): Target[] {
  const fields: Record<string, Corner[]> = {
    square: ringAbout([0, 0], 4, () => [710, 710]),
    triangle: ringAbout([0, 0], 3, () => [880, 880]),
    disc: ringAbout([0, 0], 48, () => [1250, 1250]),
    'thin ellipse': ringAbout([0, 0], 48, () => [2500, 120]),
  };
  printHead('convex field', 'points', 'lap ÷ (area ÷ spacing)');
  return Object.entries(fields).map(([name, ring]) => {
    const twice = ring.reduce(
      (sum, [x, y], at) => sum + x * ring[(at + 1) % ring.length][1] - y * ring[(at + 1) % ring.length][0],
      0,
    );
    const least = twice / 2 / SPACING;
    const flags = { crs: 'plane', spacing: SPACING, sensors: 1, speed: 1, period: Math.ceil(3 * least) };
    const { pointCount, coveredCount, routes } = measure<Plan>(
      'plan',
      writePolygons(context, 'field', [ring]),
      flags,
    );
    const figure = coveredCount === pointCount ? routes[0].length / least : Infinity;
    printRow(name, pointCount, figure.toFixed(3));
    return { name: `lap of a ${name} ÷ (area ÷ spacing)`, figure, atMost: 1.3 };
  });
}

export function sites(context: Context): Target[] {
  return [...amongZones(context), ...onFloors(context), ...overFields(context)];
}

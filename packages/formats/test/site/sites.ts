import { planPatrol } from '@sweepcover/bsc';
import { InputError } from '@sweepcover/graph-metric';
import { expect } from 'vitest';
import { readPlaces, recordSite } from '../../src/index.js';
import { collection, feature, fileOf } from '../read/files.js';

export const named = (name, content) => ({ ...fileOf(content), name });

export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

export const zoneFile = (zones, name = 'zones.geojson') =>
  named(
    name,
    collection(...Object.entries(zones).map(([label, rings]) => feature('Polygon', rings, { name: label }))),
  );

export const readSite = (points, options) => readPlaces(fileOf(points), options);

export async function expectRefusal(points, options, words) {
  const error = await readSite(points, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^[^\n]+$/);
  expect(error.message).toContain(words);
}

/** One lap through all the places, as it would be saved. */
export async function tourOf(places) {
  const rules = { ids: places.ids, sensors: 1, speed: 1, period: 1e9, method: 'certified' } as const;
  return { ...(await planPatrol(places.metric, rules)), input: recordSite(places) };
}

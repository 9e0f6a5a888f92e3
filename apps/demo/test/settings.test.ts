import { readPlaces } from '@sweepcover/formats';
import { expect, test } from 'vitest';
import { workings } from '../src/inequality.js';
import { BLANK_SETTINGS, problemOf, suggestSettings } from '../src/settings.js';

const read = (text) => readPlaces({ bytes: new TextEncoder().encode(text) });
const places = await read('id,x,y,required\na,0,0,yes\nb,3,4,\n"c,d",6,8,\n');
const pose = (given, on = places) =>
  problemOf({ ...BLANK_SETTINGS, sensors: '2', speed: '1', period: '9', ...given }, on);

test('fields become options, with their units', () => {
  const {
    options,
    warnings,
    places: settled,
  } = pose({ speed: '36 km/h', period: '1 h', required: 'b, a', bases: 'c,d' });
  expect(options).toMatchObject({
    fleet: [{ count: 2, speed: 10 }],
    period: 3600,
    required: ['a', 'b'],
    bases: ['c,d'],
  });
  expect(settled.unit).toBe('metres');
  expect(warnings).toHaveLength(1);
  expect(pose({}).places.unit).toBe('own');
});

test.each(Object.entries({ sensors: '2.5', speed: '0', period: 'soon', fleet: '3', bases: 'z', seed: '-1' }))(
  'a bad %s is laid at its own field',
  (option, text) => {
    const error = { location: { option }, message: expect.stringContaining(`"${text}"`) };
    expect(() => pose({ [option]: text })).toThrow(expect.objectContaining(error));
  },
);

test('travel times need no speed, and refuse one with a unit', () => {
  const times = { ...places, unit: 'seconds' };
  expect(pose({ speed: '' }, times).options.fleet).toEqual([{ count: 2, speed: 1 }]);
  expect(() => pose({ speed: '50 km/h' }, times)).toThrow(/travel times/);
});

test.each(['x,y\n1,1\n', 'x,y\n0,0\n1e-9,0\n', 'lat,lon\n0,0\n0,0.001\n', 'lat,lon\n0,0\n0,170\n'])(
  'the suggested settings can be used: %j',
  async (text) => {
    const other = await read(text);
    const { options, warnings } = pose(suggestSettings(other), other);
    expect(options.period).toBeGreaterThan(0);
    expect(warnings).toEqual([]);
  },
);

test('an inequality shows its workings, and the true sign when it fails', () => {
  const sum = {
    words: '',
    terms: [
      [1, 10],
      [2, 3],
    ],
  };
  expect(workings([sum, { words: '', terms: [[2, 8]] }])).toEqual(['10 + 2 × 3 ≤ 2 × 8', '16 ≤ 16']);
  expect(workings([sum, { words: '', terms: [[1, 15]] }])).toEqual(['10 + 2 × 3 > 15', '16 > 15']);
});

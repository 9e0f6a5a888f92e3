import { readPlaces } from '@sweepcover/formats';
import { SETTINGS } from '@sweepcover/settings';
import { expect, test } from 'vitest';
import { workings } from '../src/inequality.js';
import { problemOf, suggestSettings, textsOf } from '../src/settings.js';
import { understood } from '../src/understood.js';
import { sentence } from '../src/wording.js';
import { withTexts } from '../src/work/work.js';

const read = (text) => readPlaces({ bytes: new TextEncoder().encode(text) });
const places = await read('id,x,y,required\na,0,0,yes\nb,3,4,\n"c,d",6,8,\n');

function pose(given, on = places) {
  const texts = withTexts({ sensors: '2', speed: '1', period: '9' }, given);
  const { request } = problemOf({ question: 'coverage', texts, values: [] }, on);
  return { ...request, options: { fleet: request.fleet(), ...request.patrolRules() } };
}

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

test.each([
  { speed: '50 km/h', period: '1h30min', dwell: '0.1', required: ['c,d', 'b'] },
  { fleet: '3x12m/s, 2x30kn', bases: 'b', endurance: '25min', recharge: '100', reserve: '15%' },
  { speed: '7 m/s', aircraft: 'px4', altitude: '100 ft', climb: '10 km/h', topSpeed: '9' },
])('the settings of a plan fill the forms so that they give the same again: %j', (given) => {
  const { options } = pose(given);
  const { ids, weights, periods, dwells, ...settings } = options;
  expect(pose({ sensors: '', speed: '', ...textsOf(settings, places, 'metres') }).options).toEqual(options);
});

test.each([
  ['speed', '50', 'metres', 'No unit: 50 m/s = 180 km/h', true],
  ['speed', '30 kn', 'metres', '15.43 m/s = 55.56 km/h', false],
  ['speed', '2', 'seconds', "the file's travel times ÷ 2", false],
  ['fleet', '2x36km/h, 1x5', 'metres', 'No unit: 2 at 10 m/s = 36 km/h; 1 at 5 m/s = 18 km/h', true],
  ['period', '1,5 h', 'metres', '1 h 30 min', false],
  ['period', '2 min', 'own', '120 units of time', true],
  ['altitude', '100 ft', 'metres', '30.48 m', false],
])('the %s %j among %s is understood as %j', (key, text, unit, words, doubtful) => {
  expect(understood(SETTINGS[key], text, unit)).toEqual({ words, doubtful });
});

test.each([
  ['timeLimit must be a number, but is undefined', 'Time limit must be a number, but is blank'],
  ['periods[2] must be above 0, but is 0', 'The period of point 3 must be above 0, but is 0'],
  [
    'a.csv: "go --lat timeLimit" is odd; give --missing-weight 0',
    'a.csv: "go --lat timeLimit" is odd; give “Blank weight” 0',
  ],
  ['give them, or ask "sweepcover fleet"', 'Give them, or ask “Fewest sensors”'],
])("a message is put in the page's words: %j", (message, words) => {
  expect(sentence(message)).toBe(words);
});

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

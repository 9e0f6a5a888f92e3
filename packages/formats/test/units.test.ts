import { InputError } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatDuration,
  formatLength,
  hasUnit,
  parseDuration,
  parseFleet,
  parseLength,
  parseSpeed,
} from '../src/units.js';

test.each([
  [parseSpeed, '36km/h', 10],
  [parseSpeed, ' 12 M/S ', 12],
  [parseSpeed, '30kn', 15.4333333],
  [parseSpeed, '10mph', 4.4704],
  [parseSpeed, '120m/min', 2],
  [parseSpeed, '1e3', 1000],
  [parseDuration, '45min', 2700],
  [parseDuration, '1h 30min', 5400],
  [parseDuration, '1,5h', 5400],
  [parseDuration, '01:30:05', 5405],
  [parseDuration, '2d', 172_800],
  [parseDuration, '0', 0],
  [parseDuration, '1e3s', 1000],
  [parseLength, '20km', 20_000],
  [parseLength, '.5nmi', 926],
  [parseLength, '100ft', 30.48],
])('%o reads %s as %d', (parse, text, value) => {
  expect(parse(text)).toBeCloseTo(value, 6);
});

test.each([
  [parseSpeed, '0'],
  [parseSpeed, '60km'],
  [parseSpeed, '1m/s/s'],
  [parseSpeed, '-3'],
  [parseSpeed, 'NaN'],
  [parseSpeed, '1e999'],
  [parseDuration, ''],
  [parseDuration, '1:30'],
  [parseDuration, '1h30'],
  [parseDuration, '5km'],
  [parseLength, '1,500'],
  [parseLength, '0x10'],
  [parseLength, '3h'],
  [parseFleet, '2.5x3'],
  [parseFleet, '0x3'],
  [parseFleet, '2x1,5m/s'],
])('%o refuses "%s", and names it', (parse, text) => {
  expect(() => parse(text, 'flag')).toThrow(InputError);
  expect(() => parse(text, 'flag')).toThrow(`but is "${text}"`);
});

test('a fleet is groups of counts and speeds', () => {
  expect(parseFleet('3x12m/s, 2 x 72km/h,1x4')).toEqual([
    { count: 3, speed: 12 },
    { count: 2, speed: 20 },
    { count: 1, speed: 4 },
  ]);
});

test('an exponent and the x of a fleet are not units', () => {
  expect(['12', '1e-3', '3x12,2X1.e2'].filter(hasUnit)).toEqual([]);
  expect(['12m', '1e3km', '3x12,2x5kn', '01:00:00'].every(hasUnit)).toBe(true);
});

test('times and lengths are written for a person', () => {
  expect([0, 12.34, 59.96, 90, 3599.6, 5400].map((time) => formatDuration(time))).toEqual([
    '0 s',
    '12.3 s',
    '1 min',
    '1 min 30 s',
    '1 h',
    '1 h 30 min',
  ]);
  expect([
    formatLength(950),
    formatLength(1_234_567),
    formatLength(90, 'seconds'),
    formatLength(90, 'own'),
  ]).toEqual(['950 m', '1,235 km', '1 min 30 s', '90']);
});

test('what is written reads back, to within its rounding', () => {
  check(
    fc.property(fc.double({ min: 1e-3, max: 9e5, noNaN: true }), (value) => {
      expect(Math.abs(parseDuration(formatDuration(value)) / value - 1)).toBeLessThan(0.01);
      expect(Math.abs(parseLength(formatLength(value)) / value - 1)).toBeLessThan(0.001);
    }),
    100,
  );
});

import { expect, test } from 'vitest';
import { byFlag, byLabel, keysOf, parseSettings, SETTINGS } from '../src/index.js';

test('no two settings share a flag or a label', () => {
  const keys = keysOf(SETTINGS);
  expect(new Set(keys.map(byFlag)).size).toBe(keys.length);
  expect(new Set(keys.map(byLabel)).size).toBe(keys.length);
});

test('texts become values, and only a repeatable setting is a list', () => {
  const texts = { period: '1h30min', cover: '90%', bases: 'a,b', seed: ['1', '2'] };
  expect(parseSettings(texts, byFlag)).toEqual({ period: 5400, cover: 0.9, bases: ['a,b'], seed: 2 });
});

test.each([
  [byFlag, /^--time-limit must be a time/],
  [byLabel, /^Time limit must be a time/],
])('an error is laid at the key, in the words of whoever asks', (naming, message) => {
  const error = { location: { option: 'timeLimit' }, message: expect.stringMatching(message) };
  expect(() => parseSettings({ timeLimit: 'soon' }, naming)).toThrow(expect.objectContaining(error));
});

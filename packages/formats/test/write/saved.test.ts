import { readFileSync } from 'node:fs';
import { InputError } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { parsePlan } from '../../src/index.js';
import { SCHEMAS } from '../../src/write/saved-schema.js';
import { placesAt, planOn } from './patrols.js';

const plan = planOn(
  placesAt([
    [0, 0],
    [1, 1],
  ]),
  [[0, 1]],
  { team: 2 },
);
const parse = (value) => parsePlan(JSON.stringify(value));

test.each(Object.keys(SCHEMAS))('docs/%s.schema.json is the schema that the reader applies', (format) => {
  const published = readFileSync(new URL(`../../../../docs/${format}.schema.json`, import.meta.url), 'utf8');
  expect(JSON.parse(published)).toEqual(z.toJSONSchema(SCHEMAS[format]));
});

test('unknown fields are kept', async () => {
  const annotated = { ...plan, note: 'night', routes: [{ ...plan.routes[0], colour: 'red' }] };
  expect(await parse(annotated)).toEqual(annotated);
});

test('the plan within a fleet size is found, and a byte-order mark is passed over', async () => {
  expect(await parsePlan(`\uFEFF${JSON.stringify({ sensors: 2, plan })}`)).toEqual(plan);
});

test.each([
  [{ ...plan, version: 2, routes: 'changed' }, 'version 2, and this release reads version 1'],
  [{ ...plan, settings: undefined }, "the plan's settings must be of type object, but is missing"],
  [
    { ...plan, routes: [{ ...plan.routes[0], stops: ['a', 7] }] },
    'routes[0].stops[1] must be of type string, but is 7',
  ],
  [{ fileType: 'Plan' }, 'its format is missing'],
  [null, 'not a saved plan'],
])('a wrong plan is refused with its fault: %#', async (value, words) => {
  await expect(parse(value)).rejects.toThrow(words);
});

test('damaged text gives a plan or a one-line InputError', async () => {
  const text = JSON.stringify(plan, null, 1);
  const patch = fc.oneof(fc.string(), fc.constantFrom('null', '1e999', '[]', '{}', '"'));
  await check(
    fc.asyncProperty(fc.nat(text.length), fc.nat(12), patch, async (at, cut, insert) => {
      const outcome = await parsePlan(text.slice(0, at) + insert + text.slice(at + cut)).catch(
        (error) => error,
      );
      if (outcome instanceof InputError) expect(outcome.message).not.toContain('\n');
      else expect(outcome.format).toBe('sweepcover-plan');
    }),
    1000,
  );
});

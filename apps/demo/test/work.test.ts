import { expect, test } from 'vitest';
import { History } from '../src/work/history.js';
import { briefed, setRole } from '../src/work/picks.js';
import { sourceOf } from '../src/work/source.js';
import { parseWork, workFile } from '../src/work/work-file.js';
import { bestOf } from '../src/worker/progress.js';

const brief = { question: 'coverage', texts: {}, values: [] };
const bytesOf = async (file) => [...new Uint8Array(await file.arrayBuffer())];
const savedJson = async (work) => JSON.parse(await (await workFile({ brief, typed: [], ...work })).text());

test.each([
  ['with a byte-order mark', [0xef, 0xbb, 0xbf, 0x78, 0x0d, 0x0a]],
  ['in Latin-1', [0x5a, 0xfc, 0x72]],
  ['of any bytes', Array.from({ length: 30_001 }, (_, at) => (at * 7) % 256)],
])('saved work gives back a file %s', async (_, bytes) => {
  const file = new File([new Uint8Array(bytes)], 'a.bin');
  const { source } = await parseWork(
    await savedJson({ source: sourceOf({ file, beside: [file], attached: { network: [file] } }) }),
  );
  for (const again of [source.file, ...source.beside, ...source.attached.network])
    expect(await bytesOf(again)).toEqual(bytes);
});

test.each([
  [{ version: 2 }, /another release/],
  [{ brief: { ...brief, question: 'why' } }, /damaged at brief.question/],
  [{ brief: { ...brief, texts: { speed: 5 } } }, /damaged at brief.texts.speed/],
  [{ answer: { brief, plan: { format: 'sweepcover-plan' } } }, /the plan's/],
])('saved work with %j is refused', async (change, message) => {
  const json = await savedJson({ source: sourceOf({ file: new File(['x,y'], 'a.csv') }) });
  await expect(parseWork({ ...json, ...change })).rejects.toThrow(message);
});

test('a step after an undo ends what could be redone', () => {
  const history = new History();
  for (const state of 'abc') history.push(state);
  expect([history.go(-1), history.go(-1), history.go(-1), history.go(1)]).toEqual(['b', 'a', undefined, 'b']);
  history.push('d');
  expect([history.go(1), history.go(-1)]).toEqual([undefined, 'b']);
});

test('a pick joins what was typed by name, keeps an id with a comma whole, and overrules the file', () => {
  const points = { ids: ['1', 'b,c', '3'], names: ['Gate', '', ''], required: ['3'] };
  const picked = setRole({ ...brief, texts: { bases: 'Gate, 3' } }, points, 'b,c', 'bases', true);
  const changed = setRole(setRole(picked, points, '1', 'bases', false), points, '3', 'required', false);
  expect(briefed(points, changed)).toMatchObject({ bases: ['3', 'b,c'], required: [] });
});

test.each([
  ['its own bound stands', {}, 52],
  ['that of an opened plan does not', { opened: true }, 58],
])('when a proof is stopped early, %s', (_, marks, upperBound) => {
  const earlier = { plan: { coveredWeight: 39, upperBound: 52 }, ...marks };
  expect(bestOf({ plan: { coveredWeight: 40, upperBound: 58 } }, earlier).plan).toEqual({
    coveredWeight: 40,
    upperBound,
  });
});

test('a proof that ends with a longer period keeps the earlier plan, under the higher limit', () => {
  const earlier = { plan: 'earlier', sought: { period: 10, lowerBound: 7 } };
  expect(bestOf({ plan: 'fresh', sought: { period: 11, lowerBound: 8 } }, earlier)).toEqual({
    plan: 'earlier',
    sought: { period: 10, lowerBound: 8 },
  });
});

// Every public function of every package, called with junk in place of each argument and of each part of one.
import * as bsc from '@sweepcover/bsc';
import * as formats from '@sweepcover/formats';
import * as metrics from '@sweepcover/graph-metric';
import * as kminwp from '@sweepcover/kminwp';
import * as lpBound from '@sweepcover/lp-bound';
import * as missions from '@sweepcover/missions';
import * as mop from '@sweepcover/mop';
import * as pcfLmp from '@sweepcover/pcf-lmp';
import * as pcpPaths from '@sweepcover/pcp-paths';
import * as threads from '@sweepcover/route-search/node';
import * as site from '@sweepcover/site';
import * as sweepLine from '@sweepcover/sweep-line';
import { describe, expect, test, vi } from 'vitest';

const api = {
  ...metrics,
  ...pcfLmp,
  ...pcpPaths,
  ...kminwp,
  ...mop,
  ...sweepLine,
  ...bsc,
  ...threads,
  ...lpBound,
  ...site,
  ...formats,
  ...missions,
};
const { InputError, StoppedError, InfeasibleError } = api;

const bytesOf = (text) => new TextEncoder().encode(text);
const csv = 'id,name,lat,lon,weight,dwell\na,A,48,16,1,1\nb,B,48.001,16,2,1\nc,C,48,16.001,1,1\n';
const file = { name: 'sites.csv', bytes: bytesOf(csv) };
const places = await api.readPlaces(file);
const { metric } = places;
const graph = { vertexCount: 2, edges: [{ from: 0, to: 1, length: 1, oneWay: true }] };
const stop = { signal: new AbortController().signal, timeLimit: undefined };
const solving = {
  ...stop,
  method: 'certified',
  seed: 1,
  onProgress() {},
  pool: undefined,
  prover: undefined,
  prove: false,
};
const data = {
  ids: places.ids,
  weights: [1, 2, 1],
  periods: [null, 900, null],
  dwells: [1, 1, 1],
  required: ['b'],
};
const aircraft = api.aircraftOf('px4', { altitude: 30 });
const rules = {
  ...data,
  period: 900,
  dwell: 1,
  bases: ['a'],
  endurance: 600,
  recharge: 9,
  reserve: 0.1,
  aircraft,
};
const plan = await api.planPatrol(metric, { ...rules, sensors: 1, speed: 10 });
const size = await api.sizeFleet(metric, { ...data, period: 900, speed: 10, method: 'certified' });
const paths = [{ stops: [0], length: 0 }];
const savedPaths = {
  ...plan,
  format: 'sweepcover-paths',
  routes: undefined,
  settings: { paths: 1, budget: 1 },
  paths: [{ stops: ['a'], length: 0 }],
};
const line = { positions: [0, 1], weights: [1, 1] };
const zone = {
  name: 'pit',
  inclusion: false,
  polygons: [
    [
      [
        [1, 1],
        [2, 1],
        [2, 2],
      ],
    ],
  ],
};
const floorFiles = [
  {
    name: 'map.yaml',
    bytes: bytesOf(
      'image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n',
    ),
  },
  { name: 'map.pgm', bytes: bytesOf('P2 2 1 255 255 0\n') },
];
const fenced = await api.readPlaces(file, {
  zones: [
    { name: 'mast', inclusion: false, polygons: [], circle: { centre: [16.0005, 48.0005], radius: 5 } },
  ],
});
const shift = { duration: 1000, start: '2027-03-01T08:00' };
const reading = {
  ...stop,
  id: 'id',
  weight: 'weight',
  decimal: 'point',
  network: [],
  avoid: [],
  zones: [],
  clearance: undefined,
};

/** Arguments that are right. The last of those that are objects holds the options, if the function has any. */
const CALLS = [
  ['planarMetric', [{ x: 0, y: 0 }], { rounding: 'up', squareDivisor: 1 }],
  ['geographicMetric', [{ latitude: 0, longitude: 0 }]],
  [
    'matrixMetric',
    [
      [0, 1],
      [1, 0],
    ],
  ],
  ['graphMetric', graph, { ...stop, points: [0, 1] }],
  ['metricFromData', metric.data],
  ['nearestNeighbours', metric, { ...stop, count: 1 }],
  ['findTriangleViolation', metric, stop],
  ['repairTriangles', metric, stop],
  ['wayBetween', api.graphMetric(graph), 0, 1],
  ['pathLength', metric, [0, 1]],
  ['loopLength', metric, [0, 1]],
  ['shortcutTree', { points: [0, 1], edges: [[0, 1]] }],
  ['prizeCollectingForest', metric, { ...stop, trees: 1, penalties: [1, 1, 1] }],
  ['prizeCollectingPaths', metric, { ...stop, paths: 1, penalties: 1, method: 'paper' }],
  ['spanPoints', metric, { ...stop, paths: 1, points: 2, epsilon: 0.5, alpha: 0.5, onProgress() {} }],
  ['solveMop', metric, { ...solving, paths: 1, budget: 1, weights: [1, 1, 1] }],
  ['verifyPaths', metric, paths, { paths: 1, budget: 1, weights: [1, 1, 1] }],
  ['coverLine', line, { ...stop, sensors: 1, reach: 1 }],
  ['allocateSensors', [line], { ...stop, sensors: 1, reach: 1 }],
  [
    'planPatrol',
    metric,
    { ...solving, ...rules, required: [], fleet: [{ count: 1, speed: 10 }], from: plan },
  ],
  [
    'sizeFleet',
    metric,
    { ...solving, period: 900, speed: 10, cover: 1, weights: [1, 1, 1], from: undefined },
  ],
  [
    'shortestPeriod',
    metric,
    { ...solving, sensors: 1, speed: 10, cover: 1, periods: undefined, from: undefined },
  ],
  ['whyUncovered', metric, plan, data],
  ['verify', metric, plan, data],
  ['replay', metric, plan, { ...data, stretches: undefined }],
  ['insertionCosts', metric, plan, data],
  ['linearProver', { wasmUrl: 'highs.wasm', onLoadError() {} }],
  [
    'modelSite',
    { ...stop, zones: [zone], points: [[0, 0]], clearance: 0, floor: undefined, figures: [], spacing: 1 },
  ],
  ['outlineOf', zone, false],
  ['readPlaces', file, reading],
  ['inspectFile', file, reading],
  ['readFloor', floorFiles],
  ['recordSite', fenced],
  ['checkLegs', plan, fenced],
  ['findPoints', 'a', places],
  ['parseIds', 'a', ['a']],
  ['settleUnit', places, '1m/s'],
  ['parseDuration', '1h'],
  ['parseFleet', '1x1'],
  ['parseLength', '1km'],
  ['parseSpeed', '1kn'],
  ['parsePlan', JSON.stringify(plan)],
  ['checkExport', 'plan', places, { altitude: 30, laps: 2 }],
  ['exportPlan', 'csv', plan, places, { altitude: 30, laps: 2 }],
  ['exportPlan', 'gpx', savedPaths, places],
  ['fleetChart', size, { target: 1, label: 'Points' }],
  ['routeLine', places, [0, 1], { closed: true }],
  ['aircraftOf', 'px4', { altitude: 30, topSpeed: 12 }],
  ['speedWarnings', plan],
  ['zipFiles', 'plan', [{ suffix: '.txt', content: 'text' }]],
  ['flownBy', aircraft, plan, places],
  ['parseStart', shift.start],
  ['checkPatrolExport', 'plan', places, { ...shift, altitude: 30, aircraft, speed: 10 }],
  ['exportPatrol', 'plan', plan, places, { ...shift, altitude: 30, missions: 'm.plan' }],
  ['launchesOf', plan, places, { ...shift, missions: 'm.plan' }],
  ['timetable', plan, places, shift],
];

/** These only put a value into words, whatever it is. A pool that is made right starts threads. */
const ELSEWHERE = ['formatDuration', 'formatLength', 'formatNumber', 'threadPool'];

const JUNK = [undefined, null, -1, Number.NaN, 'junk', true, [], [null], [[0, 0]], {}, () => []];
/** What we made ourselves is taken as a whole. */
const WHOLE = new Set([metric, metric.data, places, fenced, stop.signal, file.bytes]);
const isPlain = (value) => Array.isArray(value) || (value?.constructor === Object && !WHOLE.has(value));

/** Each copy of a value in which one part is junk, with the way to that part. */
function* spoilt(value, depth, at = '') {
  for (const [i, junk] of JUNK.entries()) yield [`${at} = JUNK[${i}]`, junk];
  if (depth === 0 || !isPlain(value)) return;
  for (const key of Array.isArray(value) ? Object.keys(value).slice(0, 1) : Object.keys(value)) {
    for (const [where, part] of spoilt(value[key], depth - 1, `${at}.${key}`)) {
      yield [where, Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: part })];
    }
  }
}

/** What a call throws, if anything. */
async function errorOf(name, args) {
  try {
    await api[name](...args);
  } catch (error) {
    return error;
  }
}

test('every public function is tried here', () => {
  const functions = Object.keys(api).filter((name) => typeof api[name] === 'function' && /^[a-z]/.test(name));
  expect(
    functions.filter((name) => !ELSEWHERE.includes(name) && !CALLS.some(([tried]) => tried === name)),
  ).toEqual([]);
});

describe.each(CALLS)('%s', (name, ...args) => {
  test('meets junk with an error of ours, or with an answer', async () => {
    expect(await errorOf(name, args)).toBeUndefined();
    const faults = new Map();
    for (const [i, arg] of args.entries()) {
      for (const [where, value] of spoilt(arg, 4, `argument ${i}`)) {
        const error = await errorOf(name, args.with(i, value));
        const ours = [InputError, StoppedError, InfeasibleError].some((type) => error instanceof type);
        if (error && !ours) faults.set(where.split(' = ')[0], `${where}: ${error}`);
      }
    }
    expect([...faults.values()]).toEqual([]);
  });

  if (args[0] === metric) {
    test('says how to make a metric', async () => {
      const given = [
        [
          [
            [0, 0],
            [1, 0],
            [2, 0],
          ],
          'make one with planarMetric',
        ],
        [undefined, 'make one with planarMetric'],
        [{ size: 3 }, 'make one with planarMetric'],
        [places, 'pass its .metric'],
        [metric.data, 'metricFromData(data)'],
        [structuredClone(metric), 'metricFromData(metric.data)'],
        [Promise.resolve(metric), 'await it'],
      ];
      for (const [value, advice] of given) {
        expect(await errorOf(name, args.with(0, value))).toMatchObject({
          name: 'InputError',
          message: expect.stringContaining(advice),
          location: { option: 'metric' },
        });
      }
    });
  }

  const options = args.at(-1);
  const hasOptions =
    isPlain(options) && !Array.isArray(options) && !['shortcutTree', 'speedWarnings'].includes(name);
  const withOptions = (more) => errorOf(name, args.with(-1, { ...options, ...more }));

  if (hasOptions) {
    test('refuses a near miss of an option, and lets other keys through', async () => {
      for (const option of Object.keys(options)) {
        const swapped = option.slice(0, -2) + option.at(-1) + option.at(-2);
        for (const key of [
          option.toUpperCase(),
          ...(option.length > 3 && swapped !== option ? [swapped] : []),
        ]) {
          expect((await withOptions({ [key]: 1 }))?.message, key).toContain(`did you mean "${option}"?`);
          expect(await withOptions({ [key]: undefined })).toBeUndefined();
        }
      }
      const others = { note: 'mine', heights: [1], speed: 10, seed: 1 };
      const extra = Object.entries({ ...places, ...plan.settings, ...others }).filter(
        ([key]) => !(key in options),
      );
      const clashing = { planPatrol: ['speed'], shortestPeriod: ['fleet'] }[name] ?? [];
      expect(
        await withOptions(Object.fromEntries(extra.filter(([key]) => !clashing.includes(key)))),
      ).toBeUndefined();
    });
  }

  if (hasOptions && 'signal' in options) {
    test('refuses a controller as its signal', async () => {
      expect((await withOptions({ signal: new AbortController() }))?.message).toContain(
        'pass controller.signal',
      );
      expect((await errorOf(name, args.with(-1, stop.signal)))?.message).toContain('{ signal }');
    });
  }
});

test.each([
  ['weight', [1, 2, 3], 'weights'],
  ['weight', 'priority', 'weights'],
  ['require', ['1'], 'required'],
  ['base', '1', 'bases'],
  ['timelimit', 1, 'timeLimit'],
  ['time_limit', 1, 'timeLimit'],
  ['id', ['a', 'b', 'c'], 'ids'],
  ['endurence', 1, 'endurance'],
  ['charge', 1, 'recharge'],
])('%s: %j is not dropped in silence', async (key, value, option) => {
  const error = await errorOf('planPatrol', [metric, { sensors: 1, speed: 1, period: 1, [key]: value }]);
  expect(error).toMatchObject({
    message: `there is no option "${key}": did you mean "${option}"?`,
    location: { option },
  });
});

test('nor is a near miss further down', async () => {
  const edges = [{ from: 0, to: 1, length: 1, oneway: true }];
  expect(() => api.graphMetric({ vertexCount: 2, edges })).toThrow('edges[0] has no field "oneway"');
  expect(() => api.coverLine({ positions: [0], weight: [2] }, { sensors: 1, reach: 1 })).toThrow(
    '"weights"?',
  );
  expect(() => api.prizeCollectingForest(metric, { trees: 1, penalty: 1 })).toThrow('"penalties"?');
  expect(() => api.verify(metric, { ...plan, settings: { ...plan.settings, base: ['b'] } }, data)).toThrow(
    '"bases"?',
  );
  expect(() => api.verify(metric, plan, { ids: data.ids, period: [1, 1, 1] })).toThrow('goes in periods');
  await expect(api.readPlaces(file, { weights: 'weight' })).rejects.toThrow('"weight"?');
});

test('one object may serve the reading, the planning and the check', async () => {
  const options = { id: 'id', weight: 'weight', ...places, ...plan.settings, method: 'certified' };
  expect((await api.readPlaces(file, options)).ids).toEqual(places.ids);
  expect(api.verify(metric, await api.planPatrol(metric, options), options)).toMatchObject({
    ok: true,
    coveredWeight: 4,
  });
});

test('pairs are no points, and a pool needs a number of threads', () => {
  expect(() => api.planarMetric([[0, 0]])).toThrow('points[0] must be { x, y }, as from pairs.map(');
  expect(() => api.geographicMetric([[0, 0]])).toThrow('points[0] must be { latitude, longitude }');
  for (const junk of JUNK) expect(() => api.threadPool(junk)).toThrow(InputError);
});

test('a wrapper may stand for a metric, unless it changes the distances', async () => {
  const scaled = (factor) => ({ ...metric, distance: (from, to) => factor * metric.distance(from, to) });
  const options = { paths: 1, budget: 100, method: 'certified' };
  expect(await api.solveMop(scaled(1), options)).toEqual(await api.solveMop(metric, options));
  await expect(api.solveMop(scaled(0.5), options)).rejects.toThrow('use matrixMetric(rows)');
});

test('instanceof holds for the errors of a second copy, and for nothing else', async () => {
  vi.resetModules();
  const copy = { ...(await import('@sweepcover/bsc')), ...(await import('@sweepcover/formats')) };
  const names = Object.keys(api).filter((name) => api[name].prototype instanceof Error);
  for (const name of names) {
    expect(copy[name]).not.toBe(api[name]);
    const error = new copy[name]('message', []);
    const kinds = names.filter((other) => error instanceof api[other]);
    expect(kinds).toEqual(name === 'ColumnError' ? ['InputError', name] : [name]);
    for (const other of [null, 1, Object.assign(new Error(), { name })])
      expect(other instanceof api[name]).toBe(false);
  }
  class Mine extends InputError {}
  expect([
    new Mine('') instanceof Mine,
    new Mine('') instanceof copy.InputError,
    new InputError('') instanceof Mine,
  ]).toEqual([true, true, false]);
});

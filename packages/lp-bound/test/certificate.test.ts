import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Certifier, constantIf } from '../src/certificate.js';
import { coefficient, counts, EVERY_LAYER, FREE, legKey, rowOn, termsOf } from '../src/program.js';

// Whole numbers, and times that are powers of two, so that the plain sum below has no rounding at all.
const SIZE = 4;
const POINTS = [0, 1, 2, 3];
const several = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const pick = (...values) => fc.noBias(fc.constantFrom(...values));
const small = pick(0, 0, 0, -3, -1, 1, 2);
const perPoint = several(SIZE, pick(0, 1, 3)).map((values) => Float64Array.from(values));
const mirrored = (cells) =>
  cells.map((_, at) => cells[Math.min(at, (at % SIZE) * SIZE + Math.floor(at / SIZE))]);

const networks = fc
  .record({ directed: pick(true, false), whole: pick(true, false), battery: pick(true, false) })
  .chain(({ directed, whole, battery }) => {
    const layer = fc
      .record({
        cells: several(SIZE ** 2, pick(1, 2, 4, 4, Infinity)),
        count: pick(1, 3),
        out: perPoint,
        back: perPoint,
      })
      .map(({ cells, count, out, back }) => ({
        times: Float64Array.from(directed ? cells : mirrored(cells)),
        count,
        ...(battery && { out, back: directed ? back : out }),
      }));
    return fc
      .record({
        layers: fc.array(layer, { minLength: 1, maxLength: whole ? 1 : 2 }),
        ways: several(SIZE ** 2, pick(0, 1, 4)),
      })
      .map((parts) => ({ ...parts, size: SIZE, directed, whole, battery }));
  });

function rowsOf({ directed, battery, layers }) {
  const numbers = {
    presence: small,
    flat: small,
    slope: small,
    skew: small,
    everyLeg: small,
    scale: small,
    least: small,
  };
  const terms = fc.record({
    ...numbers,
    layer: pick(EVERY_LAYER, ...layers.keys()),
    focus: pick(-1, -1, 2),
    ranged: pick(false, false, battery),
    exact: pick(true, false),
    points: fc.subarray(POINTS),
    factors: several(SIZE, small),
  });
  const row = fc.tuple(fc.subarray(POINTS, { minLength: 1 }), terms).map(([members, terms]) => {
    const skew = directed && members.length === 1 && !terms.ranged ? terms.skew : 0;
    return rowOn(SIZE, members, termsOf({ ...terms, skew }));
  });
  return fc.array(fc.record({ row, by: pick(0, -2, 1, 1, 3, 1e30, Number.NaN) }), { maxLength: 4 });
}

const cases = networks.chain((network) =>
  fc.record({
    network: fc.constant(network),
    multiples: rowsOf(network),
    weights: perPoint,
    points: several(SIZE, pick(FREE, FREE, 0, 1)),
    taken: pick(undefined, 0, 1),
    model: several(2 * SIZE ** 2, pick(true, false)),
  }),
);

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The greatest that the objective and the multiples of the rows can add up to, a variable at a time. */
function plainCertificate(network, all, weights, fixings, inModel) {
  const multiples = all.filter(({ row, by }) => by < 1e30 && (by > 0 || row.terms.exact));
  const total = (term) => sum(multiples.map(({ row, by }) => by * term(row, row.terms)));
  const gains = POINTS.map(
    (point) => weights[point] + total((_, { points, factors }) => factors[points.indexOf(point)] ?? 0),
  );
  let constant = sum(
    gains.map((gain, point) =>
      fixings.points[point] === FREE ? Math.max(0, gain) : fixings.points[point] * gain,
    ),
  );
  constant -= total((_, { least }) => least);
  let perScale = total((_, { scale }) => scale);
  const wanted = [];
  for (const [layer, { times, count }] of network.layers.entries()) {
    const presences = POINTS.map((point) =>
      Math.max(
        0,
        total((row, terms) => counts(terms, layer) * row.inside[point] * terms.presence),
      ),
    );
    const legs = POINTS.flatMap((from) =>
      POINTS.filter(
        (to) => (network.directed ? to !== from : to > from) && times[from * SIZE + to] < Infinity,
      ).map((to) => ({
        from,
        to,
        key: legKey(network, layer, from, to),
        gain: total((row) => coefficient(network, row, layer, from, to)),
      })),
    );
    const free = legs.filter(
      ({ from, to, key }) =>
        !network.whole || (!fixings.legs.has(key) && fixings.points[from] * fixings.points[to] !== 0),
    );
    if (network.whole) {
      constant += sum(presences) + sum(free.map(({ gain }) => Math.max(0, gain)));
      constant += sum(legs.map(({ key, gain }) => (fixings.legs.get(key) ?? 0) * gain));
    } else {
      const rates = legs.map(({ from, to, gain }) => gain / times[from * SIZE + to]);
      perScale += count * (Math.max(...presences) + Math.max(0, ...rates));
    }
    for (const point of POINTS) {
      const own = free.filter(({ from, key, gain }) => from === point && gain > 0 && !inModel(key));
      const best = own.filter(({ gain }) => own.every((other) => other.gain <= gain));
      if (best.length > 0) wanted.push({ layer, from: point, ends: best.map(({ to }) => to) });
    }
  }
  return { constant, perScale, gains, wanted };
}

function expectJustAbove(found, exact) {
  if (!(found >= exact && found < exact + 1e-7)) expect(found).toBe(exact);
}

test('a certificate is the plain sum of the rows, rounded up by a hair', () => {
  check(
    fc.property(cases, ({ network, multiples, weights, points, taken, model }) => {
      const fixesLeg = network.whole && taken !== undefined && network.layers[0].times[1] < Infinity;
      const fixings = { points: Int8Array.from(points), legs: new Map(fixesLeg ? [[1, taken]] : []) };
      const inModel = (key) => model[key];
      const given = weights.slice();
      const exact = plainCertificate(network, multiples, weights, fixings, inModel);
      const [rows, multipliers] = [multiples.map(({ row }) => row), multiples.map(({ by }) => by)];
      const found = new Certifier(network).certify(rows, multipliers, weights, fixings, inModel);
      expect(weights).toEqual(given);
      expectJustAbove(found.constant, exact.constant);
      expectJustAbove(found.perScale, exact.perScale);
      expect(found.wanted).toMatchObject(exact.wanted.map(({ layer, from }) => ({ layer, from })));
      for (const [i, { to }] of found.wanted.entries()) expect(exact.wanted[i].ends).toContain(to);
      for (const [point, gain] of exact.gains.entries()) {
        expectJustAbove(found.gains[point], gain);
        for (const value of points[point] === FREE ? [0, 1] : []) {
          expectJustAbove(constantIf(found, point, value), exact.constant - Math.max(0, gain) + value * gain);
        }
      }
    }),
    600,
  );
});

// A large row and its opposite swallow a small one in floating point. Each kind of term needs its own margin.
test.each([
  ['least', { least: -1 }, 1],
  ['scale', { scale: 1 }, 1],
  ['factors', { points: [0], factors: [1] }, 1],
  ['presence', { presence: 1 }, 1],
  ['everyLeg', { everyLeg: 1 }, 2],
  ['flat', { flat: 1 }, 2],
  ['slope', { slope: 1 }, 2],
  ['skew', { skew: 1 }, 1],
])('rounding takes nothing from the sum of %s', (_, terms, exact) => {
  const network = {
    size: 2,
    directed: true,
    whole: true,
    layers: [{ times: Float64Array.of(1, 1, 1, 1), count: 1 }],
  };
  const row = rowOn(2, [0], termsOf({ ...terms, exact: true }));
  const fixings = { points: Int8Array.of(FREE, FREE), legs: new Map() };
  const found = new Certifier(network).certify(
    [row, row, row],
    [1e17, 1, -1e17],
    new Float64Array(2),
    fixings,
    () => true,
  );
  expect(found.constant + found.perScale).toBeGreaterThanOrEqual(exact);
});

test('fixing a point takes a hair less than its gain', () => {
  expect(constantIf({ constant: 1, gains: Float64Array.of(1) }, 0, 0)).toBeGreaterThan(0);
});

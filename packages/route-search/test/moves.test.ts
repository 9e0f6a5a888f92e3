import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { flipPath, moveAnchor } from '../src/anneal/anchor-moves.js';
import { FarMoves } from '../src/anneal/far-moves.js';
import { orOpt } from '../src/anneal/or-opt.js';
import { addPoint, dropPoint, isFree } from '../src/anneal/point-moves.js';
import { NONE, Rings } from '../src/anneal/rings.js';
import { RuinRecreate } from '../src/anneal/ruin-recreate.js';
import { Snapshot, teamsOf } from '../src/anneal/snapshot.js';
import { threeOpt } from '../src/anneal/three-opt.js';
import { twoOpt } from '../src/anneal/two-opt.js';
import { Random } from '../src/random.js';
import { anchored } from '../src/shape/fit.js';
import { loopOf } from '../src/shape/paths.js';
import { KINDS, overruns, sample } from './models.js';

const MOVES = {
  '2-opt': ({ rings, a, b, allowance }) => twoOpt(rings, a, b, allowance),
  'Or-opt': ({ rings, a, b, random, allowance }) =>
    a !== b && orOpt(rings, a, b, random.below(12), allowance),
  '3-opt': ({ rings, a, random, allowance }) =>
    rings.model.metric.symmetric && threeOpt(rings, a, random.chance(0.5), allowance),
  add: ({ rings, a, any, allowance }) => isFree(rings, any) && addPoint(rings, any, a, allowance),
  drop: ({ rings, a, allowance }) => dropPoint(rings, a, allowance),
  rebuild: ({ rebuild, a, allowance }) => rebuild.around(a, allowance),
  reseed: ({ rings, rebuild, a, any, allowance }) => rebuild.reseed(rings.team[a], any, allowance),
  far({ rings, rebuild, random, allowance }) {
    const linked = new Int32Array(rings.next.length);
    const far = new FarMoves(rings, rebuild, random, linked);
    far.survey(rings.recount(linked));
    return far.uncross(allowance) || far.reachOut(allowance);
  },
  anchor: ({ rings, rebuild, a, random, allowance }) =>
    rings.next.length > rings.size && moveAnchor(rings, rebuild, a, random, allowance),
};

describe.each(KINDS)('the moves on a %s problem', (kind) => {
  it('keep the books, lose less than allowed, and leave no trace when refused', () => {
    const accepted = new Set();
    check(
      fc.property(fc.nat(), (seed) => {
        const { model, loops } = sample(kind, seed);
        const { speeds, weights } = model.problem;
        const start = kind === 'paths' ? [loopOf(loops)] : loops;
        const rings = new Rings(
          model,
          anchored(
            model,
            start.map((stops, i) => ({ stops, speeds: [speeds[i]] })),
          ),
        );
        rings.ledger.low.fill(0.1, 0, start.length);
        rings.ledger.high.fill(0.1, 0, start.length);
        const random = new Random(seed);
        const rebuild = new RuinRecreate(rings, random);
        const snapshot = new Snapshot(rings);
        const weightOf = (teams) =>
          [...new Set(teams.flatMap((team) => team.stops))].reduce(
            (sum, stop) => sum + (weights[stop] ?? 0),
            0,
          );
        const costOf = (teams) =>
          teams.reduce((sum, team) => sum + 0.1 * overruns(model, team).lap, -weightOf(teams));

        for (let step = 0; step < 300; step++) {
          if (kind === 'paths') flipPath(rings, random);
          const before = teamsOf(rings);
          const linked = [...weights.keys()].filter((point) => rings.team[point] !== NONE);
          if (linked.length === 0) return;
          const name = random.pick(Object.keys(MOVES));
          const allowance = 4 * random.next();
          const moved = MOVES[name]({
            rings,
            rebuild,
            random,
            allowance,
            a: random.pick(linked),
            b: random.pick(linked),
            any: random.below(40),
          });
          const after = teamsOf(rings);
          if (!moved) {
            expect(after).toEqual(before);
            continue;
          }
          accepted.add(name);
          expect(costOf(after) - costOf(before)).toBeLessThan(allowance + 1e-9);
          expect(rings.weight[0]).toBe(weightOf(after));
          const books = after.map((team) => overruns(model, team));
          for (const [team, { lap }] of books.entries())
            expect(rings.ledger.excess[team] + rings.capacity[team]).toBeCloseTo(lap, 6);
          const worstTrip = Math.max(0, ...rings.ledger.excess.subarray(start.length));
          expect(worstTrip).toBeCloseTo(Math.max(0, ...books.map(({ trip }) => trip)), 6);
          snapshot.take();
          expect(snapshot.teams()).toEqual(after);
        }
      }),
      15,
    );
    const special = ['plain', 'one-way', 'rules'].includes(kind) ? 'reseed' : 'anchor';
    expect(accepted).toEqual(
      new Set([
        '2-opt',
        'Or-opt',
        'add',
        'drop',
        'rebuild',
        'far',
        special,
        ...(kind === 'one-way' ? [] : ['3-opt']),
      ]),
    );
  });
});

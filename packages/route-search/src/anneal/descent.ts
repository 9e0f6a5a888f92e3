import type { Work } from '@sweepcover/graph-metric/internal';
import type { Model } from '../model.js';
import type { Team } from '../problem.js';
import type { Random } from '../random.js';
import { OR_OPT_SHAPES, orOpt } from './or-opt.js';
import { dropPoint, isFree } from './point-moves.js';
import { NONE, Rings } from './rings.js';
import { RuinRecreate } from './ruin-recreate.js';
import { teamsOf } from './snapshot.js';
import { twoOpt } from './two-opt.js';

const MOST_SWEEPS = 4;
const MOST_SHEDDINGS = 30;
/** A price that no weight can pay for any excess that rounding could tell from none. */
const PROHIBITIVE = 1e150;

/** Shortens each loop by 2-opt and Or-opt, whatever its capacity. */
export function* tidy(model: Model, teams: readonly Team[]): Work<Team[]> {
  const rings = new Rings(model, teams);
  rings.ledger.low.fill(1, 0, teams.length);
  rings.ledger.high.fill(1, 0, teams.length).fill(4, teams.length);
  const nodes = new Int32Array(rings.next.length);
  for (let sweep = 0, improved = true; improved && sweep < MOST_SWEEPS; sweep++) {
    improved = false;
    const count = rings.recount(nodes);
    for (let i = 0; i < count; i++) {
      if (i % 256 === 255) yield;
      while (nodes[i] < rings.size && shortenAt(rings, nodes[i])) improved = true;
    }
  }
  return teamsOf(rings);
}

function shortenAt(rings: Rings, point: number): boolean {
  const { team, previous, out } = rings;
  const { count, points } = rings.model.problem.neighbours;
  const longest = Math.max(out[point], out[previous[point]]);
  const gain = -1e-6 * longest - 1e-13 * rings.capacity[team[point]];
  for (let at = point * count; at < (point + 1) * count; at++) {
    const other = points[at];
    if (team[other] !== team[point]) continue;
    if (rings.places.distance(point, other) >= longest) return false;
    if (twoOpt(rings, point, other, gain) || twoOpt(rings, previous[point], previous[other], gain))
      return true;
    for (let shape = 0; shape < OR_OPT_SHAPES; shape++)
      if (orOpt(rings, point, other, shape, gain)) return true;
  }
  return false;
}

/** Adds free points wherever they fit, the most rewarding first, and last those of no weight. */
export function fill(model: Model, teams: readonly Team[], random: Random): Team[] {
  const rings = new Rings(model, teams);
  fillRings(rings, random);
  return teamsOf(rings);
}

export function fillRings(rings: Rings, random: Random): void {
  const { model, teams, frame } = rings;
  const rebuild = new RuinRecreate(rings, random);
  const { count, points } = model.problem.neighbours;
  const typical = rings.weight[0] / rings.capacity.reduce((sum, capacity) => sum + capacity, 0);
  const isBesideLoop = new Uint8Array(rings.size);
  const waiting: number[] = [];
  const offerNeighbours = (point: number): void => {
    for (let at = point * count; at < (point + 1) * count; at++) {
      if (isBesideLoop[points[at]] === 0 && isFree(rings, points[at])) waiting.push(points[at]);
      isBesideLoop[points[at]] = 1;
    }
  };
  for (let point = 0; point < rings.size; point++) if (rings.team[point] !== NONE) offerNeighbours(point);
  rings.ledger.high.fill(PROHIBITIVE);
  for (const price of [typical, typical / 4, 0]) {
    for (let team = 0; team < teams.length; team++)
      rings.ledger.low[team] = Math.max(price, frame?.prices[team] ?? 0);
    for (const point of waiting) {
      if (!isFree(rings, point) || !rebuild.place(point, rings.weights[point])) continue;
      rings.commit();
      offerNeighbours(point);
    }
  }
}

/** Drops points, those that pay the least first, until every loop fits. False if that cannot be done. */
export function shed(rings: Rings): boolean {
  const { ledger, team } = rings;
  ledger.high.set(ledger.low);
  for (let sweep = 0; ledger.overdrawn > 0 && sweep < MOST_SHEDDINGS; sweep++) {
    for (let point = 0; point < rings.size; point++)
      if (team[point] !== NONE && ledger.excess[team[point]] > 0) dropPoint(rings, point, 0);
    for (let i = 0; i < rings.teams.length; i++) ledger.low[i] = ledger.high[i] *= 1.1 + sweep / 10;
  }
  return ledger.overdrawn === 0;
}

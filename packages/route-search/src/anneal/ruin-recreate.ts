import type { Random } from '../random.js';
import { isFree, removalCost } from './point-moves.js';
import { NONE, type Rings } from './rings.js';

const MOST_STRINGS = 2;
const LONGEST_STRING = 12;
/** How many neighbours are offered for a stop that is taken out, and for a new point that is put in. */
const OFFERED = 8;
const CHAINED = 4;
/** A point is tried on either side of this many of its linked neighbours. */
const TRIED = 3;
const MOST_CANDIDATES = 96;
/** The largest team that is moved as a whole. */
const MOST_RESEEDED = 24;

/**
 * Takes a few strings of neighbouring stops out, then puts them and nearby free points back at their cheapest
 * places, if they pay their way. After Christiaens and Vanden Berghe's string removal (2020).
 */
export class RuinRecreate {
  private readonly rings: Rings;
  private readonly random: Random;
  private readonly neighbours: Int32Array;
  private readonly degree: number;
  private readonly candidates = new Int32Array(MOST_CANDIDATES);
  private candidateCount = 0;
  /** Nodes whose outgoing leg was opened up: any candidate may go there, neighbour or not. */
  private readonly gaps = new Int32Array(16);
  private gapCount = 0;
  /** The nodes whose outgoing legs are tried for one point. */
  private readonly legs = new Int32Array(48);
  /** By point: twice the number of the last move that listed it, plus 1 if that move took it out. */
  private readonly marks: Int32Array;
  private mark = 0;
  /** What the place last returned by `cheapestPlace` costs. */
  private readonly placeCost = new Float64Array(1);

  constructor(rings: Rings, random: Random) {
    this.rings = rings;
    this.random = random;
    this.neighbours = rings.model.problem.neighbours.points;
    this.degree = rings.model.problem.neighbours.count;
    this.marks = new Int32Array(rings.size);
  }

  /** Rebuilds the loops around a linked point. `gap` is a node whose leg a pending change has opened. */
  around(seed: number, allowance: number, gap = NONE): boolean {
    const { rings, random, neighbours, degree } = this;
    this.begin();
    if (gap !== NONE) this.gaps[this.gapCount++] = gap;
    const longest = 1 + random.below(LONGEST_STRING);
    let strings = 1 + random.below(MOST_STRINGS);
    for (let i = -1; i < degree && strings > 0; i++) {
      const point = i < 0 ? seed : neighbours[seed * degree + i];
      if (rings.team[point] === NONE || rings.isPinned[point] === 1) continue;
      this.removeString(point, 1 + random.below(longest));
      strings--;
    }
    for (let i = 0, removed = this.candidateCount; i < removed; i++) {
      this.offerNeighbours(this.candidates[i], 1 + random.below(OFFERED));
    }
    this.offerNeighbours(seed, OFFERED);
    return this.recreate(allowance);
  }

  /** Moves a small team, whole, to a free point. */
  reseed(team: number, point: number, allowance: number): boolean {
    const { rings } = this;
    if (rings.count[team] > MOST_RESEEDED || rings.anchors[team] > 0 || rings.isTied[team] === 1)
      return false;
    if (!isFree(rings, point) || rings.periods[point] < rings.headway[team]) return false;
    this.begin();
    rings.link(point, rings.head[team]);
    while (rings.count[team] > 1) this.remove(rings.next[point]);
    this.offerNeighbours(point, this.degree);
    return this.recreate(allowance);
  }

  /** Puts a free point on a leg whatever it costs, in the hope that those around it make up for that. */
  branch(point: number, after: number, allowance: number): boolean {
    this.begin();
    this.rings.link(point, after);
    this.offerNeighbours(point, this.degree);
    return this.recreate(allowance);
  }

  /** Puts a free point at its cheapest place beside a neighbour or a gap, if that costs less than `most`. */
  place(point: number, most: number): boolean {
    const after = this.cheapestPlace(point);
    if (after === NONE || this.placeCost[0] > most) return false;
    this.rings.link(point, after);
    return true;
  }

  private begin(): void {
    this.mark += 2;
    this.candidateCount = 0;
    this.gapCount = 0;
  }

  private removeString(through: number, length: number): void {
    const { rings } = this;
    const { size, count, previous, isPinned } = rings;
    const team = rings.team[through];
    let node = through;
    for (let back = this.random.below(length); back > 0; back--)
      if (previous[node] < size && isPinned[previous[node]] === 0) node = previous[node];
    for (let i = 0; i < length && node < size && isPinned[node] === 0 && count[team] > 1; i++) {
      const ahead = rings.next[node];
      this.remove(node);
      node = ahead;
    }
    this.gaps[this.gapCount++] = rings.previous[node];
  }

  private remove(point: number): void {
    this.rings.unlink(point);
    this.marks[point] = this.mark + 1;
    this.candidates[this.candidateCount++] = point;
  }

  /** Lists the free points among a point's `count` nearest. */
  private offerNeighbours(point: number, count: number): void {
    const { rings, marks, neighbours, degree } = this;
    for (let at = point * degree, end = at + Math.min(count, degree); at < end; at++) {
      const other = neighbours[at];
      if (marks[other] >= this.mark || !isFree(rings, other) || this.candidateCount === MOST_CANDIDATES)
        continue;
      marks[other] = this.mark;
      this.candidates[this.candidateCount++] = other;
    }
  }

  private recreate(allowance: number): boolean {
    const { rings, random, candidates } = this;
    const { isRequired } = rings.model;
    // A point that does not pay its way alone may do so once others follow it. Those that none follows go again.
    const hope = random.chance(0.9) ? 1 + 2 * random.next() : 1;
    let placed = 0;
    for (let i = 0; i < this.candidateCount; i++) {
      const drawn = i + random.below(this.candidateCount - i);
      const point = candidates[drawn];
      candidates[drawn] = candidates[i];
      if (this.place(point, isRequired[point] === 1 ? Number.MAX_VALUE : hope * rings.weights[point])) {
        candidates[placed++] = point;
        if (this.marks[point] === this.mark) this.offerNeighbours(point, CHAINED);
      } else if (isRequired[point] === 1) return rings.settle(-Infinity);
    }
    for (let i = 0; i < placed && hope > 1; i++) {
      if (removalCost(rings, candidates[i]) < 0) rings.unlink(candidates[i]);
    }
    return rings.settle(allowance);
  }

  private cheapestPlace(point: number): number {
    const { rings, neighbours, degree, gaps, legs } = this;
    const { team, previous, next, out, places } = rings;
    let count = 0;
    for (let i = 0; i < this.gapCount; i++) if (team[gaps[i]] !== NONE) legs[count++] = gaps[i];
    const most = count + 2 * TRIED;
    for (let at = point * degree, end = at + degree; at < end && count < most; at++) {
      const other = neighbours[at];
      if (team[other] === NONE) continue;
      legs[count++] = other;
      legs[count++] = previous[other];
    }

    // Within one trip of one team the shortest detour is the cheapest, so only the last of a run is priced.
    const accounts = rings.limited ? rings.trip : team;
    let best = NONE;
    let cheapest = Infinity;
    for (let i = 0; i < count; ) {
      const account = accounts[legs[i]];
      let shortest = Infinity;
      let place = NONE;
      for (; i < count && accounts[legs[i]] === account; i++) {
        const after = legs[i];
        const detour = places.distance(after, point) + places.distance(point, next[after]) - out[after];
        if (detour < shortest) {
          shortest = detour;
          place = after;
        }
      }
      if (rings.periods[point] < rings.headway[team[place]]) continue;
      const cost = rings.quote(place, shortest + rings.stay(point, team[place]));
      if (cost < cheapest) {
        cheapest = cost;
        best = place;
      }
    }
    this.placeCost[0] = cheapest;
    return best;
  }
}

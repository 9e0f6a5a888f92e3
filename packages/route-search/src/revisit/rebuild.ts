import type { Random } from '../random.js';
import { Fitter, type Tariff, Visits } from './fitting.js';
import type { Ground } from './ground.js';
import type { Patrol } from './patrol.js';

const LONGEST_STRING = 8;
const MOST_STRINGS = 3;
/** The usual price of a gap above the period, against that of travel. */
const GAP_PRICE = 4;
const MOST_BLUR = 0.5;
const MOST_NEWCOMERS = 8;

/** The main move: takes strings of points near one another off their laps, and fits them in again one by one. */
export class Rebuilder {
  private readonly ground: Ground;
  private readonly patrol: Patrol;
  private readonly random: Random;
  /** What covering each point is worth, in sensors. */
  private readonly prizes: Float64Array;
  private readonly fitter: Fitter;
  private readonly loose: number[] = [];
  private readonly keys: Float64Array;
  private readonly tried: number[] = [];
  private best = new Visits();
  private trial = new Visits();

  constructor(ground: Ground, patrol: Patrol, tariff: Tariff, prizes: Float64Array, random: Random) {
    this.ground = ground;
    this.patrol = patrol;
    this.random = random;
    this.prizes = prizes;
    this.fitter = new Fitter(ground, tariff, random);
    this.keys = new Float64Array(ground.size);
  }

  rebuild(seed: number): void {
    const { fitter, random, loose } = this;
    loose.length = 0;
    this.ruin(seed);
    this.patrol.sweep();
    this.invite(seed);
    this.order();
    fitter.blur = random.chance(0.5) ? MOST_BLUR * random.next() : 0;
    fitter.gapPrice = GAP_PRICE * 4 ** (2 * random.next() - 1);
    fitter.leniency = random.next();
    fitter.patience = random.chance(0.15) ? 0.5 + 0.5 * random.next() : 1;
    for (const point of loose) this.place(point);
  }

  private ruin(seed: number): void {
    const { patrol, random } = this;
    const { neighbours, periods, isBase } = this.ground;
    // Half the time the more urgent points stay, so that the rest can change from one passing of them to another.
    const least = random.chance(0.5) ? periods[seed] : 0;
    let strings = 1 + random.below(MOST_STRINGS);
    for (let rank = -1; rank < neighbours.count && strings > 0; rank++) {
      const point = rank < 0 ? seed : neighbours.points[seed * neighbours.count + rank];
      const index = patrol.owners[point];
      if (index < 0) continue;
      strings--;
      const lap = patrol.draft(index);
      const length = 1 + random.below(Math.min(LONGEST_STRING, lap.size));
      let place = (lap.placeOf(point, random.below(lap.size)) + lap.size - random.below(length)) % lap.size;
      for (let step = 0; step < length; step++, place = lap.after(place)) {
        const stop = lap.stops[place];
        if (isBase[stop] || patrol.owners[stop] < 0 || periods[stop] < least) continue;
        patrol.own(stop, -1);
        this.loose.push(stop);
      }
    }
  }

  /** Adds some points nearby that were not covered. */
  private invite(seed: number): void {
    const { loose, random } = this;
    const { count, points } = this.ground.neighbours;
    const ruined = loose.length;
    for (let draw = 0; draw < 3 * MOST_NEWCOMERS && loose.length < ruined + MOST_NEWCOMERS; draw++) {
      const host = loose.length > 0 ? random.pick(loose) : seed;
      const point = draw === 0 || count === 0 ? seed : points[host * count + random.below(count)];
      if (this.patrol.owners[point] < 0 && this.prizes[point] > 0 && !loose.includes(point))
        loose.push(point);
    }
  }

  /** At random, the most urgent first, or the most valuable first; but the needed ones before the rest. */
  private order(): void {
    const { loose, keys, random, prizes } = this;
    const kind = random.below(3);
    for (let i = 0; i < loose.length; i++) {
      const point = loose[i];
      const needed = prizes[point] === Infinity;
      const bias = kind === 0 ? 1 : kind === 1 || needed ? 1 / this.ground.periods[point] : prizes[point];
      keys[point] = needed ? -bias * (1 + random.next()) : 1 / (bias * (1 + random.next()));
      let at = i;
      for (; at > 0 && keys[loose[at - 1]] > keys[point]; at--) loose[at] = loose[at - 1];
      loose[at] = point;
    }
  }

  private place(point: number): void {
    const { patrol, tried, random } = this;
    const { count, points } = this.ground.neighbours;
    tried.length = 0;
    for (const index of patrol.drafted) tried.push(index);
    for (let rank = 0; rank < count; rank++) {
      const index = patrol.owners[points[point * count + rank]];
      if (index >= 0 && !tried.includes(index)) tried.push(index);
    }
    const stranger = random.below(patrol.laps.length);
    if ((tried.length === 0 || random.chance(0.1)) && !tried.includes(stranger)) tried.push(stranger);
    let chosen = -1;
    let cheapest = this.prizes[point] * (1 + random.next());
    for (const index of tried) {
      const { trial } = this;
      const lap = patrol.laps[index];
      this.fitter.fit(lap, point, trial);
      patrol.work += lap.size + 8 * lap.slotCount + 20;
      trial.cost *= patrol.marginOf(index);
      if (!(trial.cost < cheapest)) continue;
      cheapest = trial.cost;
      chosen = index;
      this.trial = this.best;
      this.best = trial;
    }
    if (chosen >= 0) patrol.cover(point, chosen, this.best);
  }
}

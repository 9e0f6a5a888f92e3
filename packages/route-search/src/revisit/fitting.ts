import type { Random } from '../random.js';
import type { Ground } from './ground.js';
import { type Lap, MOST_SLOTS } from './lap.js';

/** What waiting too long costs, in the units of travel. */
export interface Tariff {
  /** The load that the laps aim at. */
  aim: number;
  /** The price of the first bit of load above the aim. */
  penalty: number;
  /** Load below the aim costs as this power of it. Above 1, a lap with time to spare spends it freely. */
  readonly power: number;
}

/** The price of load above the aim has doubled at this share of the aim. */
const STEEPNESS = 0.03;
const SHORT_LAP = 40;

/** The penalty for an `excess` over a limit of the size `scale`, in the same unit. */
export function penaltyFor(excess: number, scale: number): number {
  return excess > 0 ? excess + (excess * excess) / (2 * STEEPNESS * scale) : 0;
}

/** The visits that would cover a point on one lap. */
export class Visits {
  /** In sensors. */
  cost = Infinity;
  count = 0;
  /** The legs to leave. −1 − place stands for a sortie of its own from the base at that place. */
  readonly places = new Int32Array(MOST_SLOTS);
}

/**
 * Finds the cheapest detours that bring a lap to a point often enough: the best leg in each slot of the cycle,
 * priced by how tight the waits round it are, and then the cheapest chain of those with no gap above the period.
 */
export class Fitter {
  /** The share by which prices are blurred. */
  blur = 0;
  /** The price of a gap above the period, against that of travel. */
  gapPrice = 1;
  /** From 0 to 1: whether a point may wait as long as on an even lap, or as long as the lap's worst. */
  leniency = 0;
  /** The share of that wait which it gets on a short lap. Less than all lets the lap gain rounds. */
  patience = 1;
  private readonly ground: Ground;
  private readonly tariff: Tariff;
  private readonly random: Random;
  private spare = new Float64Array(0);
  private count = 0;
  private readonly places = new Int32Array(MOST_SLOTS);
  private readonly prices = new Float64Array(MOST_SLOTS);
  private readonly phases = new Float64Array(MOST_SLOTS);
  private readonly times = new Float64Array(MOST_SLOTS + 1);
  private readonly totals = new Float64Array(MOST_SLOTS + 1);
  private readonly previous = new Int32Array(MOST_SLOTS + 1);
  private readonly queue = new Int32Array(MOST_SLOTS + 1);

  constructor(ground: Ground, tariff: Tariff, random: Random) {
    this.ground = ground;
    this.tariff = tariff;
    this.random = random;
  }

  fit(lap: Lap, point: number, visits: Visits): void {
    visits.cost = lap.size === 0 ? 0 : Infinity;
    visits.count = 1;
    visits.places[0] = 0;
    if (lap.size === 0) return;
    this.scan(lap, point);
    this.price(lap);
    if (this.count === 0) return;
    const period = this.ground.periods[point];
    const { usual, worst } = lap;
    const patience = lap.size <= SHORT_LAP && lap.cycle > 0 ? this.patience : 1;
    const longest = patience * period * Math.max(this.tariff.aim, usual + this.leniency * (worst - usual));
    const total =
      lap.cycle <= longest * (1 + 1e-9)
        ? this.once(lap, longest, visits)
        : this.chain(lap, point, longest, visits);
    visits.cost = total / Math.min(lap.worth, visits.count * period);
  }

  /** Keeps the shortest detour of each slot, in time. */
  private scan(lap: Lap, point: number): void {
    const { ground, prices, places } = this;
    const { stops, legs, slots, size, speed } = lap;
    const { symmetric } = ground.metric;
    const limited = ground.endurance < Infinity && !ground.isBase[point];
    const stay = ground.services[point] * speed;
    if (limited) this.measureSorties(lap);
    prices.fill(Infinity, 0, lap.slotCount);
    let out = ground.leg(stops[0], point);
    for (let i = 0; i < size; i++) {
      const next = stops[i + 1 < size ? i + 1 : 0];
      const on = ground.leg(point, next);
      let detour = out + on - legs[i] + stay;
      let place = i;
      if (limited && detour > this.spare[i]) {
        const sortie = ground.isBase[stops[i]] ? out + ground.leg(point, stops[i]) + stay : Infinity;
        const fits = sortie <= ground.endurance * speed * (1 + 1e-12);
        detour = fits ? sortie + ground.services[stops[i]] * speed : Infinity;
        place = -1 - i;
      }
      if (detour < prices[slots[i]]) {
        prices[slots[i]] = detour;
        places[slots[i]] = place;
      }
      out = symmetric ? on : ground.leg(next, point);
    }
  }

  /** For each leg, the length that its sortie can still take. */
  private measureSorties({ stops, legs, size, speed }: Lap): void {
    const { isBase, services, endurance } = this.ground;
    if (this.spare.length < size) this.spare = new Float64Array(2 * size);
    let first = 0;
    while (first < size - 1 && !isBase[stops[first]]) first++;
    let left = endurance * speed * (1 + 1e-12);
    for (let step = first, start = first; step < first + size; step++) {
      const next = stops[(step + 1) % size];
      left -= legs[step % size];
      if (!isBase[next]) left -= services[next] * speed;
      else {
        for (; start <= step; start++) this.spare[start % size] = left;
        left = endurance * speed * (1 + 1e-12);
      }
    }
  }

  /** Packs the detours to the front, and adds what they cost the waits of other points. */
  private price(lap: Lap): void {
    const { prices, places } = this;
    const { sensors, unit } = lap;
    this.count = 0;
    for (let slot = 0; slot < lap.slotCount; slot++) {
      if (prices[slot] === Infinity) continue;
      const time = prices[slot] / lap.speed;
      const room = lap.roomAt(slot);
      const delay = penaltyFor(time / sensors - room, unit) - penaltyFor(-room, unit);
      prices[this.count] =
        (time + this.tariff.penalty * sensors * delay) * (1 + this.blur * this.random.next());
      places[this.count++] = places[slot];
    }
  }

  private once(lap: Lap, longest: number, visits: Visits): number {
    const { prices } = this;
    let best = 0;
    for (let i = 1; i < this.count; i++) if (prices[i] < prices[best]) best = i;
    visits.places[0] = this.places[best];
    // A parked sensor has no waits yet that could price the detour.
    if (lap.cycle > 0 || lap.unit <= longest) return prices[best];
    return prices[best] + this.tariff.penalty * penaltyFor(prices[best] - lap.sensors * longest, longest);
  }

  /** The cheapest chain round the cycle, from the cheapest detour within one period of a random time. */
  private chain(lap: Lap, point: number, longest: number, visits: Visits): number {
    this.sortByPhase(lap, point);
    const { count, prices, phases, times, totals, previous, queue } = this;
    const { cycle } = lap;
    const gapPrice = this.gapPrice * lap.sensors;
    const from = this.random.below(count);
    let anchor = from;
    for (let step = 1; step < count; step++) {
      const at = (from + step) % count;
      if (phases[at] - phases[from] + (at < from ? cycle : 0) > longest) break;
      if (prices[at] < prices[anchor]) anchor = at;
    }
    // Of the visits before this one, those within a period wait in a queue by rising total. `late` is the best of the rest.
    let head = 0;
    let tail = 0;
    let passed = 0;
    let late = -1;
    times[0] = phases[anchor];
    totals[0] = 0;
    queue[tail++] = 0;
    for (let i = 1, at = anchor; i <= count; i++) {
      at = at + 1 < count ? at + 1 : 0;
      times[i] = phases[at] + (at <= anchor ? cycle : 0);
      for (; passed < i && times[i] - times[passed] > longest; passed++)
        if (late < 0 || totals[passed] - totals[late] < gapPrice * (times[passed] - times[late]))
          late = passed;
      while (head < tail && queue[head] < passed) head++;
      const inTime = head < tail ? totals[queue[head]] : Infinity;
      const tooLate = late < 0 ? Infinity : totals[late] + gapPrice * (times[i] - times[late] - longest);
      previous[i] = head < tail && !(tooLate < inTime) ? queue[head] : late;
      totals[i] = Math.min(inTime, tooLate) + prices[at];
      while (head < tail && totals[queue[tail - 1]] >= totals[i]) tail--;
      queue[tail++] = i;
    }
    visits.count = 0;
    for (let i = count; i > 0; i = previous[i])
      visits.places[visits.count++] = this.places[(anchor + i) % count];
    return totals[count];
  }

  private sortByPhase(lap: Lap, point: number): void {
    const { phases, places, prices } = this;
    for (let i = 0; i < this.count; i++) {
      const place = places[i];
      const price = prices[i];
      const time = place < 0 ? lap.times[-1 - place] : lap.timeOn(this.ground, place, point);
      const phase = time - lap.cycle * Math.floor(time / lap.cycle);
      let at = i;
      for (; at > 0 && phases[at - 1] > phase; at--) {
        phases[at] = phases[at - 1];
        places[at] = places[at - 1];
        prices[at] = prices[at - 1];
      }
      phases[at] = phase;
      places[at] = place;
      prices[at] = price;
    }
  }
}

// The one place where a bound is made. It trusts the rows, and nothing that the LP solver says.
import { counts, type Fixings, FREE, flatAt, type Leg, legKey, type Network, type Row } from './program.js';

/** Every solution at the scale κ has **Σ weight·z ≤ constant + perScale·κ**. */
export interface Certificate {
  readonly constant: number;
  readonly perScale: number;
  /** What each z adds to the sum of the objective and the rows. */
  readonly gains: Float64Array;
  /** For each point, a leg outside the model that would add the most, if any would. */
  readonly wanted: Leg[];
  /** About how many steps it took. */
  readonly work: number;
}

/** More than rounding can take from a sum of 30,000 products, as a share of the sum of their sizes. */
const ROUNDING = 4e-12;
/** Larger multipliers are ignored, so that nothing overflows. */
const LARGEST = 1e30;
/** A leg is wanted in the model if it adds more than this. */
const WORTHWHILE = 1e-8;

interface Multiple {
  readonly row: Row;
  readonly by: number;
}

/**
 * Adds a multiple of each row to the objective, and gives every variable, with the legs of all pairs, the value
 * that makes the sum greatest. Any multipliers at all give a true bound; the duals give the lowest.
 */
export class Certifier {
  private readonly network: Network;
  /** What each leg of a layer adds. */
  private readonly legGains: Float64Array;

  constructor(network: Network) {
    this.network = network;
    this.legGains = new Float64Array(network.size ** 2);
  }

  certify(
    rows: readonly Row[],
    multipliers: ArrayLike<number>,
    weights: Float64Array,
    fixings: Fixings,
    inModel: (key: number) => boolean,
  ): Certificate {
    const { network } = this;
    const multiples = rows
      .map((row, index) => ({ row, by: multipliers[index] }))
      .filter(({ row, by }) => Math.abs(by) < LARGEST && (row.terms.exact ? by !== 0 : by > 0));
    const gains = weights.slice();
    const sizes = weights.slice();
    const constant = new Sum();
    const perScale = new Sum();
    let work = 0;
    for (const { row, by } of multiples) {
      const { points, factors, least, scale } = row.terms;
      points.forEach((point, i) => {
        gains[point] += by * factors[i];
        sizes[point] += Math.abs(by * factors[i]);
      });
      constant.add(-by * least);
      perScale.add(by * scale);
      if (crosses(row)) work += row.members.length ** 2;
    }
    fixings.points.forEach((fixed, point) => {
      gains[point] += ROUNDING * sizes[point];
      constant.add(fixed === FREE ? Math.max(0, gains[point]) : fixed * gains[point]);
    });

    const wanted: Leg[] = [];
    network.layers.forEach(({ count }, layer) => {
      const own = multiples.filter(({ row }) => counts(row.terms, layer));
      for (const gain of this.presenceGains(own, network.whole ? 'each' : 'greatest'))
        (network.whole ? constant : perScale).add(network.whole ? gain : count * gain);
      this.addUpLegs(layer, own);
      const gain = this.takeLegs(layer, fixings, inModel, wanted);
      if (network.whole) constant.add(gain.most);
      else perScale.add(count * gain.most);
    });
    work = network.layers.length * (work + 8 * network.size ** 2);
    return { constant: constant.most, perScale: perScale.most, gains, wanted, work };
  }

  /** What a unit of m adds at each point, or at the best one, where that is above 0. */
  private presenceGains(multiples: readonly Multiple[], which: 'each' | 'greatest'): number[] {
    const gains = new Float64Array(this.network.size);
    for (const { row, by } of multiples) {
      const gain = by * row.terms.presence;
      for (const point of row.members) gains[point] += gain + ROUNDING * Math.abs(gain);
    }
    const positive = [...gains].filter((gain) => gain > 0);
    return which === 'each' ? positive : [Math.max(0, ...positive)];
  }

  /** Fills in what each leg adds, rounded up. A row counts at the end that it holds, unless it holds both. */
  private addUpLegs(layer: number, multiples: readonly Multiple[]): void {
    const { network, legGains } = this;
    const { size, directed } = network;
    const { times, out, back } = network.layers[layer];
    const rowsAt = Array.from({ length: size }, (): Multiple[] => []);
    const everyLeg = new Sum();
    for (const multiple of multiples) {
      everyLeg.add(multiple.by * multiple.row.terms.everyLeg);
      if (crosses(multiple.row)) for (const point of multiple.row.members) rowsAt[point].push(multiple);
    }
    const perTime = everyLeg.most;
    for (let at = 0; at < legGains.length; at++) legGains[at] = perTime * times[at];

    const [sharedFlat, sharedSlope, sharedRange] = [0, 1, 2].map(() => new Float64Array(size));
    for (let inner = 0; inner < size; inner++) {
      const [flat, slope, range, skew] = [new Sum(), new Sum(), new Sum(), new Sum()];
      for (const shared of [sharedFlat, sharedSlope, sharedRange]) shared.fill(0);
      for (const { row, by } of rowsAt[inner]) {
        const { terms, members } = row;
        share(flat, sharedFlat, members, by * flatAt(network, terms, inner));
        share(slope, sharedSlope, members, by * terms.slope);
        if (terms.ranged) share(range, sharedRange, members, by);
        skew.add(by * terms.skew);
      }
      // The shared parts are rounded too, hence twice the error.
      const flatMost = flat.most + flat.error + skew.error;
      const slopeMost = slope.most + slope.error;
      const flight = (outer: number, time: number): number =>
        2 * range.error * Math.abs(time) - (range.value - sharedRange[outer]) * time;
      for (let outer = 0; outer < size; outer++) {
        const common = flatMost - sharedFlat[outer];
        const perOwnTime = slopeMost - sharedSlope[outer];
        const leaving = inner * size + outer;
        legGains[directed || inner < outer ? leaving : outer * size + inner] +=
          common + perOwnTime * times[leaving] + skew.value + (back ? flight(outer, back[outer]) : 0);
        if (!directed) continue;
        const entering = outer * size + inner;
        legGains[entering] +=
          common + perOwnTime * times[entering] - skew.value + (out ? flight(outer, out[outer]) : 0);
      }
    }
  }

  /** What all the legs can add if each is taken at most once, or else what the best adds in a unit of time. */
  private takeLegs(layer: number, fixings: Fixings, inModel: (key: number) => boolean, wanted: Leg[]): Sum {
    const { network, legGains } = this;
    const { size, directed, whole } = network;
    const { times } = network.layers[layer];
    const { points, legs } = fixings;
    const total = new Sum();
    let greatest = 0;
    for (let from = 0; from < size; from++) {
      let best = -1;
      let bestGain = WORTHWHILE;
      for (let to = directed ? 0 : from + 1; to < size; to++) {
        const at = from * size + to;
        const gain = legGains[at];
        if (gain <= 0 || times[at] === Infinity || to === from) continue;
        const key = legKey(network, layer, from, to);
        if (!whole) greatest = Math.max(greatest, gain / times[at]);
        else if (legs.has(key) || points[from] === 0 || points[to] === 0) continue;
        else total.add(gain);
        if (gain > bestGain && !inModel(key)) [best, bestGain] = [to, gain];
      }
      if (best >= 0) wanted.push({ layer, from, to: best });
    }
    for (const [key, taken] of legs) total.add(taken * legGains[key]);
    total.add(greatest);
    return total;
  }
}

/** The constant of a certificate, if a z that was free in it is fixed. */
export function constantIf({ constant, gains }: Certificate, point: number, value: number): number {
  const loss = Math.max(0, gains[point]) - value * gains[point];
  return constant - loss * (1 - ROUNDING);
}

function crosses({ terms }: Row): boolean {
  return terms.flat !== 0 || terms.slope !== 0 || terms.skew !== 0 || terms.ranged;
}

function share(total: Sum, shared: Float64Array, members: readonly number[], value: number): void {
  if (value === 0) return;
  total.add(value);
  for (let i = 0; i < members.length; i++) shared[members[i]] += value;
}

/** A sum that knows how far rounding may have moved it. */
class Sum {
  value = 0;
  private size = 0;
  private count = 0;

  add(term: number): void {
    this.value += term;
    this.size += Math.abs(term);
    this.count++;
  }

  get error(): number {
    return ROUNDING * (1 + this.count / 30_000) * this.size;
  }

  get most(): number {
    return this.value + this.error;
  }
}

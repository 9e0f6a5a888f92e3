import {
  coefficient,
  counts,
  crossing,
  flatAt,
  type Leg,
  type Network,
  type Row,
  rowOn,
  type Terms,
} from '../program.js';
import { LeastCut } from './least-cut.js';

/** A row counts as broken if it falls short by this much. */
export const BROKEN = 1e-3;

/** A solution of the model, with the legs that it uses, and the search for rows that it breaks. */
export class Support {
  readonly covered: Float64Array;
  readonly legs: readonly Leg[];
  readonly rates: readonly number[];
  private readonly network: Network;
  /** m, layer after layer. */
  private readonly presence: Float64Array;
  private readonly times: Float64Array;
  private readonly flats: Float64Array;
  private readonly cut: LeastCut;

  constructor(
    network: Network,
    covered: Float64Array,
    presence: Float64Array,
    legs: readonly Leg[],
    rates: readonly number[],
  ) {
    this.network = network;
    this.covered = covered;
    this.presence = presence;
    this.legs = legs;
    this.rates = rates;
    this.times = Float64Array.from(
      legs,
      ({ layer, from, to }) => network.layers[layer].times[from * network.size + to],
    );
    this.flats = new Float64Array(network.size);
    this.cut = new LeastCut(network.size, legs);
  }

  get work(): number {
    return this.cut.work;
  }

  breaks(row: Row): boolean {
    const { network, legs, rates } = this;
    const { terms, members } = row;
    let sum = -this.needed(terms);
    for (let layer = 0; layer < network.layers.length; layer++) {
      if (counts(terms, layer))
        for (const point of members) sum += terms.presence * this.presence[layer * network.size + point];
    }
    legs.forEach(({ layer, from, to }, i) => {
      sum += rates[i] * coefficient(network, row, layer, from, to);
    });
    return sum < -BROKEN;
  }

  /** The same for terms with no z and no constant, whose broken set is best taken one connected part at a time. */
  brokenParts(terms: Terms, without: readonly number[]): Row[] {
    const whole = this.brokenRow(terms, [], without);
    if (!whole) return [];
    const parts = new Map(whole.members.map((point) => [point, [point]]));
    for (const { layer, from, to } of this.legs) {
      const [kept, joined] = [parts.get(from), parts.get(to)];
      if (!kept || !joined || kept === joined || !counts(terms, layer)) continue;
      kept.push(...joined);
      for (const point of joined) parts.set(point, kept);
    }
    return [...new Set(parts.values())].map((members) => rowOn(this.network.size, members, terms));
  }

  /** The row with these terms that is broken the most, on a set that has `within` and none of `without`. */
  brokenRow(terms: Terms, within: readonly number[], without: readonly number[]): Row | undefined {
    const { network, cut } = this;
    const { size } = network;
    this.costPoints(terms);
    this.costLegs(terms);
    const members = cut.below(this.needed(terms) - BROKEN, within, without);
    const row = members && rowOn(size, members, terms);
    // The row holds only on such a set, and the flow was made of the solver's numbers.
    return row && within.every((point) => row.inside[point]) && !without.some((point) => row.inside[point])
      ? row
      : undefined;
  }

  private costPoints(terms: Terms): void {
    const { network, presence, flats } = this;
    const { size } = network;
    const costs = this.cut.costs.fill(0);
    for (let point = 0; point < size; point++) flats[point] = flatAt(network, terms, point);
    for (let layer = 0; layer < network.layers.length; layer++) {
      if (!counts(terms, layer)) continue;
      for (let point = 0; point < size; point++)
        costs[point] += terms.presence * presence[layer * size + point];
    }
  }

  /** A leg costs the mean of its two coefficients to cut, and their difference goes to its ends. */
  private costLegs(terms: Terms): void {
    const { network, legs, rates, times, flats } = this;
    const { size, ways } = network;
    const { costs, capacities } = this.cut;
    const { slope, ranged, focus } = terms;
    for (let i = 0; i < legs.length; i++) {
      const { layer, from, to } = legs[i];
      const rate = counts(terms, layer) ? rates[i] : 0;
      const leaving =
        rate * (ranged ? crossing(network, terms, layer, from, to, true) : flats[from] + slope * times[i]);
      const entering =
        rate * (ranged ? crossing(network, terms, layer, from, to, false) : flats[to] + slope * times[i]);
      capacities[i] = Math.max(0, leaving + entering) / 2;
      let tilt = (leaving - entering) / 2;
      // A cut cannot reward a crossing, so a leg that would is costed as if U held its end nearer the focus.
      if (leaving + entering < 0 && ways && focus >= 0)
        tilt = ways[focus * size + from] < ways[focus * size + to] ? leaving : -entering;
      costs[from] += tilt;
      costs[to] -= tilt;
    }
  }

  /** What m and x must come to in a row. */
  private needed({ points, factors, least }: Terms): number {
    return points.reduce((sum, point, i) => sum - factors[i] * this.covered[point], least);
  }
}

import {
  coefficient,
  counts,
  crossing,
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
    const { network, legs, rates, cut } = this;
    const { size, ways } = network;
    const { costs, capacities } = cut;
    costs.fill(0);
    for (let layer = 0; layer < network.layers.length; layer++) {
      if (!counts(terms, layer)) continue;
      for (let point = 0; point < size; point++)
        costs[point] += terms.presence * this.presence[layer * size + point];
    }
    for (let i = 0; i < legs.length; i++) {
      const { layer, from, to } = legs[i];
      const rate = counts(terms, layer) ? rates[i] : 0;
      const leaving = rate * crossing(network, terms, layer, from, to, true);
      const entering = rate * crossing(network, terms, layer, from, to, false);
      capacities[i] = Math.max(0, leaving + entering) / 2;
      let tilt = (leaving - entering) / 2;
      // A cut cannot reward a crossing, so a leg that would is costed as if U held its end nearer the focus.
      if (leaving + entering < 0 && ways && terms.focus >= 0)
        tilt = ways[terms.focus * size + from] < ways[terms.focus * size + to] ? leaving : -entering;
      costs[from] += tilt;
      costs[to] -= tilt;
    }
    const members = cut.below(this.needed(terms) - BROKEN, within, without);
    const row = members && rowOn(size, members, terms);
    // The row holds only on such a set, and the flow was made of the solver's numbers.
    return row && within.every((point) => row.inside[point]) && !without.some((point) => row.inside[point])
      ? row
      : undefined;
  }

  /** What m and x must come to in a row. */
  private needed({ points, factors, least }: Terms): number {
    return points.reduce((sum, point, i) => sum - factors[i] * this.covered[point], least);
  }
}

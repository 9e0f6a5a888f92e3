import type { Rings } from './rings.js';

/** A team's first price and its least, as shares of the typical one. */
const FIRST_PRICE = 0.7;
const LEAST_PRICE = 0.02;

/** The ratio of the prices on the two sides of a team's limit. */
const stepAtLimit = (stops: number): number => 1.02 + 1.5 / Math.sqrt(stops);

/**
 * Sets what a unit of length costs, in weight. A team's price rises while it is over its limit and falls while
 * it is under, so that its loop hovers about the limit. A small team gets a sharper step at the limit.
 */
export class Prices {
  private readonly rings: Rings;
  readonly prices: Float64Array;
  /** Weight per length over all the loops: the scale of every price. */
  private readonly typical: number;
  private readonly least: Float64Array;
  private tripPrice: number;

  constructor(rings: Rings, typical: number) {
    this.rings = rings;
    this.typical = typical;
    const elsewhere = rings.frame?.prices ?? new Float64Array(rings.teams.length);
    this.prices = elsewhere.map((price) => 1.1 * price || FIRST_PRICE * typical);
    this.least = elsewhere.map((price) => Math.max(price, LEAST_PRICE * typical));
    this.tripPrice = typical;
    this.adjust(1, 1);
  }

  /** Moves each price by `factor`, and makes going over a limit `strictness` times as dear as usual. */
  adjust(factor: number, strictness: number): void {
    const { rings, prices, typical } = this;
    const { ledger } = rings;
    const moved = (price: number, over: boolean, least: number): number =>
      Math.max(least, Math.min(1e3 * typical, over ? price * factor : price / factor));
    let teamsOver = 0;
    for (let team = 0; team < prices.length; team++) {
      const over = ledger.excess[team] > 0;
      if (over) teamsOver++;
      prices[team] = moved(prices[team], over, this.least[team]);
      const step = Math.sqrt(stepAtLimit(rings.count[team]));
      ledger.low[team] = prices[team] / step;
      ledger.high[team] = prices[team] * step * strictness;
    }
    if (!rings.limited) return;
    const trips = rings.anchors.reduce((sum, anchors) => sum + anchors, 0);
    this.tripPrice = moved(
      this.tripPrice,
      ledger.overdrawn - teamsOver > 0.15 * trips,
      LEAST_PRICE * typical,
    );
    ledger.high.fill(this.tripPrice * strictness, prices.length);
  }

  /** The mean price, as a share of the typical one. */
  level(): number {
    let sum = 0;
    let stops = 0;
    for (let team = 0; team < this.prices.length; team++) {
      sum += Math.log(this.prices[team] / this.typical) * this.rings.count[team];
      stops += this.rings.count[team];
    }
    return Math.exp(sum / stops);
  }
}

import { type Model, TOLERANCE } from '../model.js';
import type { Team } from '../problem.js';

/** A region gives up length that is worth less there than this share of its mean worth along the loop. */
const THRIFT = 0.85;
/** That mean counts once regions have told of this share of the loop, and it forgets beyond the second. */
const LEAST_EVIDENCE = 0.02;
const MOST_EVIDENCE = 0.3;
/** A region may borrow this many times its even share of the slack. */
const CREDIT = 3;

/** The slack of one team, which its regions borrow and pay back, so that length flows to where it gains the most. */
export class Bank {
  headway = 0;
  private slack = 0;
  private capacity = 0;
  /** How many of the team's stops this pass has yet to come to. */
  private ahead = 0;
  /** The mean logarithm of what a unit of length is worth, and how much length that is drawn from. */
  private logPrice = 0;
  private evidence = 0;

  /** What a region may take a unit of length to be worth elsewhere. */
  get price(): number {
    return this.evidence > LEAST_EVIDENCE * this.capacity ? THRIFT * Math.exp(this.logPrice) : 0;
  }

  /** Begins a pass. */
  open(model: Model, team: Team): void {
    this.headway = model.headway(team.stops);
    this.capacity = model.capacity(team);
    this.slack = Math.max(0, -model.excess(team) - TOLERANCE * this.capacity);
    this.ahead = team.stops.length;
  }

  /** The slack for a region with so many of the team's stops. */
  lend(stops: number): number {
    const share = this.slack * Math.min(1, (CREDIT * stops) / Math.max(stops, this.ahead));
    this.slack -= share;
    this.ahead -= stops;
    return share;
  }

  payBack(slack: number): void {
    this.slack += Math.max(0, slack);
  }

  /** Hears what so much length was worth in a region. */
  learn(length: number, price: number): void {
    this.evidence = Math.min(this.evidence, MOST_EVIDENCE * this.capacity) + length;
    this.logPrice += ((Math.log(price) - this.logPrice) * length) / this.evidence;
  }
}

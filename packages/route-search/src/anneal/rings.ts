import { type Model, paceOf, TOLERANCE } from '../model.js';
import { BREAK, type Team } from '../problem.js';
import { BARRIER, FIXED_LENGTH, type Frame } from './frame.js';
import { Ledger } from './ledger.js';
import { Places } from './places.js';

export const NONE = -1;

/** The most links and unlinks that one move may make. */
const LOG_LENGTH = 1024;
/** Ranks count round a ring from 0 to this, and start again. */
const LAST_RANK = 2 ** 30 - 1;

/**
 * The teams' loops as doubly linked lists, with an undo log, so that a move touches nothing of size n.
 *
 * Nodes below `size` are the points. The nodes above are anchors: each stands for a break, or for one visit to
 * a base. A base's own point is never linked. A trip runs from an anchor up to the next one.
 */
export class Rings {
  readonly model: Model;
  readonly size: number;
  readonly teams: readonly Team[];
  /** Present if the rings are one region of a larger solution. */
  readonly frame: Frame | undefined;
  readonly ledger: Ledger;
  readonly places: Places;
  readonly weights: Float64Array;
  readonly periods: Float64Array;
  readonly isPlaceable: Uint8Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The team of each node, or NONE. */
  readonly team: Int32Array;
  /** When `limited`, the ledger account of each node's trip. In a frame, which two barriers it lies between. */
  readonly trip: Int32Array;
  /** The length of the leg from each node to its next. */
  readonly out: Float64Array;
  /** 1 for the ends of fixed legs. */
  readonly isPinned: Uint8Array;
  /** The stop that each node stands for. */
  readonly site: Int32Array;
  /** Whether trips have a limit. */
  readonly limited: boolean;
  /** By base: how many anchors visit it. */
  readonly visits: Int32Array;
  // By team.
  readonly head: Int32Array;
  readonly count: Int32Array;
  readonly anchors: Int32Array;
  /** 1 if it has a fixed leg. */
  readonly isTied: Uint8Array;
  readonly speed: Float64Array;
  /** A point with a shorter period may not join the team. */
  readonly headway: Float64Array;
  readonly capacity: Float64Array;
  /** The covered weight now, and as of the last commit. */
  readonly weight = new Float64Array(2);
  /** Nodes whose links have changed since `changedCount` was last set to 0, each once. */
  readonly changed: Int32Array;
  readonly isChanged: Uint8Array;
  changedCount = 0;

  private readonly services: Float64Array;
  /** For each entry: the node, complemented if it was unlinked, and the node before it. */
  private readonly log = new Int32Array(2 * LOG_LENGTH);
  /** For each entry: the earlier `out` of those two nodes. */
  private readonly logged = new Float64Array(2 * LOG_LENGTH);
  private logCount = 0;
  /** How far round its ring each node is. A new node takes the middle of its gap, and `recount` evens them out. */
  private readonly ranks: Int32Array;
  /** For each entry of the log, at its first place: the earlier rank of the node. */
  private readonly loggedRanks = new Int32Array(2 * LOG_LENGTH);

  constructor(model: Model, teams: readonly Team[], frame?: Frame) {
    const { problem, size } = model;
    this.model = model;
    this.size = size;
    this.teams = teams;
    this.frame = frame;
    this.weights = problem.weights;
    this.periods = problem.periods;
    this.isPlaceable = model.isPlaceable;
    this.services = problem.services;
    this.limited =
      problem.endurance < Infinity && teams.every(({ stops }) => stops.some((stop) => model.isAnchor(stop)));
    let anchors = 0;
    for (const { stops } of teams) for (const stop of stops) if (model.isAnchor(stop)) anchors++;
    const nodes = size + anchors + (problem.bases.length > 0 ? anchors + problem.bases.length + 8 : 0);
    this.ledger = new Ledger(teams.length + nodes - size);
    this.next = new Int32Array(nodes);
    this.previous = new Int32Array(nodes);
    this.team = new Int32Array(nodes).fill(NONE);
    this.trip = new Int32Array(nodes);
    this.ranks = new Int32Array(nodes);
    this.out = new Float64Array(nodes);
    this.isPinned = new Uint8Array(nodes);
    this.isTied = new Uint8Array(teams.length);
    this.places = new Places(model, nodes);
    this.site = this.places.site;
    this.visits = new Int32Array(size);
    this.changed = new Int32Array(nodes);
    this.isChanged = new Uint8Array(nodes);
    this.head = new Int32Array(teams.length);
    this.count = new Int32Array(teams.length);
    this.anchors = new Int32Array(teams.length);
    this.speed = Float64Array.from(teams, paceOf);
    this.headway = Float64Array.from(teams, (team) => model.headway(team.stops));
    this.capacity = Float64Array.from(teams, (team) => model.capacity(team));
    this.load();
    if (frame) this.enclose(frame);
  }

  /** What it would cost to add this much workload to the leg that leaves a node. */
  quote(node: number, workload: number): number {
    const cost = this.ledger.quote(this.team[node], workload);
    return this.limited ? cost + this.ledger.quote(this.trip[node], workload) : cost;
  }

  /** The workload of a team's stay at a point. */
  stay(point: number, team: number): number {
    return this.speed[team] * this.services[point];
  }

  /** Whether the way from `first` to `last` passes a node of the same ring. It may err where ranks have run together. */
  isBetween(first: number, node: number, last: number): boolean {
    const { ranks } = this;
    return ((ranks[node] - ranks[first]) & LAST_RANK) <= ((ranks[last] - ranks[first]) & LAST_RANK);
  }

  /** Whether the way from `first` to `last` is about the shorter part of their ring. */
  isShorterWay(first: number, last: number): boolean {
    return ((this.ranks[last] - this.ranks[first]) & LAST_RANK) <= LAST_RANK >> 1;
  }

  /** Puts a node on the leg that leaves `after`. */
  link(node: number, after: number): void {
    const { out, ranks } = this;
    this.record(node, node, after);
    const gap = (ranks[this.next[after]] - ranks[after] - 1) & LAST_RANK;
    ranks[node] = (ranks[after] + ((gap + 1) >> 1)) & LAST_RANK;
    const before = out[after];
    out[node] = this.places.distance(node, this.next[after]);
    out[after] = this.places.distance(after, node);
    this.attach(node, after);
    this.charge(node, after, out[after] + out[node] - before, 1);
  }

  /** Takes a node out of its ring, which must have another. */
  unlink(node: number): void {
    const { out } = this;
    const after = this.previous[node];
    this.record(~node, node, after);
    const before = out[after] + out[node];
    out[after] = this.places.distance(after, this.next[node]);
    this.detach(node);
    this.charge(node, after, out[after] - before, -1);
  }

  /** Turns the stretch from `first` to `last` around, for good. On a limited ring it must hold no anchor. */
  reverse(first: number, last: number): void {
    const { next, previous, out, ranks } = this;
    const mirror = ranks[first] + ranks[last];
    const before = previous[first];
    const after = next[last];
    const symmetric = this.model.metric.symmetric;
    let change = -out[before];
    let behind = after;
    let carried = this.places.distance(first, after);
    for (let node = first; behind !== last; ) {
      const ahead = next[node];
      const old = out[node];
      out[node] = symmetric ? carried : this.places.distance(node, behind);
      if (!symmetric) change += out[node] - old;
      carried = old;
      ranks[node] = (mirror - ranks[node]) & LAST_RANK;
      next[node] = behind;
      previous[behind] = node;
      this.markChanged(node);
      behind = node;
      node = ahead;
    }
    next[before] = last;
    previous[last] = before;
    out[before] = this.places.distance(before, last);
    this.markChanged(before);
    change += out[before] + (symmetric ? out[first] - carried : 0);
    this.ledger.add(this.team[before], change);
    if (this.limited) this.ledger.add(this.trip[before], change);
    this.commit();
  }

  /** Keeps the pending changes if they lose less than `allowance`, and undoes them otherwise. */
  settle(allowance: number): boolean {
    const keep = this.ledger.pendingCost() - (this.weight[0] - this.weight[1]) < allowance;
    if (keep) this.commit();
    else this.rollBack();
    return keep;
  }

  commit(): void {
    for (let i = 0; i < this.logCount; i += 2) {
      this.markChanged(this.log[i] < 0 ? ~this.log[i] : this.log[i]);
      this.markChanged(this.log[i + 1]);
    }
    this.logCount = 0;
    this.weight[1] = this.weight[0];
    this.ledger.commit();
  }

  rollBack(): void {
    const { log, logged, out } = this;
    for (let i = this.logCount - 2; i >= 0; i -= 2) {
      const node = log[i] < 0 ? ~log[i] : log[i];
      const after = log[i + 1];
      if (log[i] < 0) this.attach(node, after);
      else this.detach(node);
      this.ranks[node] = this.loggedRanks[i];
      out[node] = logged[i];
      out[after] = logged[i + 1];
      if (this.limited && node >= this.size) this.retraceAround(node, after);
    }
    this.logCount = 0;
    this.weight[0] = this.weight[1];
    this.ledger.rollBack();
  }

  /** Adds up teams' workloads afresh, which clears rounding drift. Lists their nodes, ring by ring. */
  recount(nodes: Int32Array, teams: readonly number[] = [...this.teams.keys()]): number {
    let listed = 0;
    for (const team of teams) {
      let workload = 0;
      const gap = Math.floor(LAST_RANK / this.count[team]);
      for (let i = 0, node = this.head[team]; i < this.count[team]; i++, node = this.next[node]) {
        nodes[listed++] = node;
        this.ranks[node] = i * gap;
        workload += Math.max(0, this.out[node]) + this.speed[team] * this.model.service(this.site[node]);
        if (this.limited && node >= this.size) this.retrace(node);
      }
      this.ledger.set(team, workload - this.capacity[team] * (1 - TOLERANCE));
    }
    this.commit();
    return listed;
  }

  private load(): void {
    let anchor = this.size;
    this.teams.forEach(({ stops }, team) => {
      let last = NONE;
      for (const stop of stops) {
        const node = this.model.isAnchor(stop) ? anchor++ : stop;
        if (node >= this.size) this.places.assign(node, stop);
        if (last === NONE) {
          this.head[team] = this.next[node] = last = node;
          this.team[node] = team;
        }
        this.attach(node, last);
        this.markChanged(node);
        if (node < this.size || (stop !== BREAK && this.visits[stop] === 1))
          this.weight[0] += this.weights[stop];
        last = node;
      }
      for (let i = 0, node = last; i < stops.length; i++, node = this.next[node]) {
        this.out[node] = this.places.distance(node, this.next[node]);
      }
    });
    this.recount(new Int32Array(this.next.length));
    // A parked sensor may stay longer than its period. Its team then fits as it is, and nothing can join it.
    this.teams.forEach((_, team) => {
      if (this.count[team] > 1 || this.ledger.excess[team] <= 0) return;
      this.capacity[team] += 2 * this.ledger.excess[team];
      this.headway[team] = Infinity;
      this.ledger.set(team, -this.ledger.excess[team]);
    });
    this.commit();
  }

  /** Fixes the legs that leave the region, and gives each team the workload that it has here, and its slack. */
  private enclose({ legs, slack, headway }: Frame): void {
    const { ledger, capacity } = this;
    let section = 0;
    this.teams.forEach(({ stops }, team) => {
      const start = stops.findIndex((stop) => legs[stop] === BARRIER) + 1;
      for (let i = 0, node = stops[start % stops.length]; i < stops.length; i++, node = this.next[node]) {
        this.trip[node] = section;
        if (legs[node] === 0) continue;
        if (legs[node] === BARRIER) section++;
        this.out[node] = FIXED_LENGTH;
        this.isPinned[node] = this.isPinned[this.next[node]] = this.isTied[team] = 1;
      }
      capacity[team] = 0;
      // A parked sensor that stays longer than its period keeps the headway that shuts others out.
      if (this.headway[team] < Infinity) this.headway[team] = headway[team];
    });
    const nodes = new Int32Array(this.size);
    this.recount(nodes);
    this.teams.forEach(({ stops }, team) => {
      // A sensor that is parked does not pay for its stay until it has somewhere else to go.
      const room =
        stops.length > 1 ? ledger.excess[team] + slack[team] : Math.max(ledger.excess[team], slack[team]);
      // Prices are per unit of capacity, so there must be some, though all the stops lie at one place.
      capacity[team] = Math.max(room * (1 + 1.5 * TOLERANCE), 1e-14 * this.speed[team] * headway[team]);
    });
    this.recount(nodes);
  }

  private record(entry: number, node: number, after: number): void {
    const at = this.logCount;
    this.log[at] = entry;
    this.log[at + 1] = after;
    this.loggedRanks[at] = this.ranks[node];
    this.logged[at] = this.out[node];
    this.logged[at + 1] = this.out[after];
    this.logCount = at + 2;
  }

  private attach(node: number, after: number): void {
    const { next, previous } = this;
    const team = this.team[after];
    const ahead = next[after];
    next[node] = ahead;
    previous[ahead] = node;
    next[after] = node;
    previous[node] = after;
    this.team[node] = team;
    this.trip[node] = this.trip[after];
    this.count[team]++;
    if (node >= this.size) this.countAnchor(node, team, 1);
  }

  private detach(node: number): void {
    const { next, previous } = this;
    const team = this.team[node];
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
    this.head[team] = next[node];
    this.team[node] = NONE;
    this.count[team]--;
    if (node >= this.size) this.countAnchor(node, team, -1);
  }

  private countAnchor(node: number, team: number, sign: number): void {
    this.anchors[team] += sign;
    if (this.site[node] !== BREAK) this.visits[this.site[node]] += sign;
  }

  /** Books a node that came (sign 1) or went (sign −1), and the change in length that this made. */
  private charge(node: number, after: number, length: number, sign: number): void {
    const team = this.team[after];
    if (node < this.size) {
      const workload = length + sign * this.stay(node, team);
      this.weight[0] += sign * this.weights[node];
      this.ledger.add(team, workload);
      if (this.limited) this.ledger.add(this.trip[after], workload);
      return;
    }
    const stop = this.site[node];
    if (stop !== BREAK && this.visits[stop] === (sign > 0 ? 1 : 0))
      this.weight[0] += sign * this.weights[stop];
    this.ledger.add(team, length + sign * this.speed[team] * this.model.service(stop));
    if (this.limited) this.retraceAround(node, after);
  }

  /** Mends the trips on both sides of an anchor that came or went. */
  private retraceAround(anchor: number, after: number): void {
    if (this.team[anchor] === NONE) this.ledger.set(this.teams.length + anchor - this.size, 0);
    else this.retrace(anchor);
    this.retrace(this.trip[after] - this.teams.length + this.size);
  }

  /** Labels the nodes of the trip that starts at an anchor, and adds up its workload. */
  private retrace(anchor: number): void {
    const team = this.team[anchor];
    const account = this.teams.length + anchor - this.size;
    let workload = this.out[anchor];
    this.trip[anchor] = account;
    for (let node = this.next[anchor]; node < this.size; node = this.next[node]) {
      this.trip[node] = account;
      workload += this.out[node] + this.stay(node, team);
    }
    this.ledger.set(account, workload - this.speed[team] * this.model.problem.endurance * (1 + TOLERANCE));
  }

  private markChanged(node: number): void {
    if (this.isChanged[node] === 1) return;
    this.isChanged[node] = 1;
    this.changed[this.changedCount++] = node;
  }
}

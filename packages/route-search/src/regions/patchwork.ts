import { subsetOf } from '@sweepcover/graph-metric/internal';
import { BARRIER, FIXED } from '../anneal/frame.js';
import type { Model } from '../model.js';
import type { Team } from '../problem.js';
import type { Region } from './region.js';

const NONE = -1;

/** A region that has been lent out. */
export interface Patch {
  readonly id: number;
  /** The point that each of the region's own numbers stands for. */
  readonly points: Int32Array;
  /** Likewise for its teams. */
  readonly teams: readonly number[];
  /** By team of the region: whether it goes nowhere else. */
  readonly whole: readonly boolean[];
  /** By point of the region: the other end of its fixed leg, or NONE. */
  readonly twins: Int32Array;
  readonly problem: Region['problem'];
  readonly loops: readonly number[][];
  readonly legs: Uint8Array;
}

/**
 * A solution whose regions can be lent out, several at a time, and taken back changed in any order.
 *
 * A region holds the pieces of the loops that lie in it. The ends of those pieces stay where they are, joined by
 * fixed legs that stand for the stretches outside. Two regions that each reorder the pieces of one loop could
 * split it between them, so the later one may not do so across a stretch that passes through the earlier.
 * Bases and breaks lie outside every region.
 */
export class Patchwork {
  private readonly model: Model;
  private readonly speeds: readonly number[][];
  private readonly loops: Int32Array[];
  // By point, one place up, so that a break has an entry too.
  /** The patch that holds it, or 0. */
  private readonly owners: Int32Array;
  /** Its number in that patch. */
  private readonly numbers: Int32Array;
  private readonly teamOf: Int32Array;
  private patches = 0;

  constructor(model: Model, teams: readonly Team[]) {
    this.model = model;
    this.speeds = teams.map(({ speeds }) => speeds);
    this.loops = teams.map(({ stops }) => Int32Array.from(stops));
    this.owners = new Int32Array(model.size + 1);
    this.numbers = new Int32Array(model.size + 1);
    this.teamOf = new Int32Array(model.size + 1).fill(NONE);
    this.loops.forEach((loop, team) => {
      for (const stop of loop) this.teamOf[stop + 1] = team;
    });
  }

  teams(): Team[] {
    return this.loops.map((loop, team) => ({ stops: Array.from(loop), speeds: this.speeds[team] }));
  }

  /** Lends out those of some points that can change. Undefined if no loop passes through them. */
  lend(area: Int32Array): Patch | undefined {
    const { model, owners, numbers, teamOf } = this;
    const id = ++this.patches;
    const passing = new Set<number>();
    for (const point of area) {
      if (model.isPlaceable[point] === 0) continue;
      owners[point + 1] = id;
      if (teamOf[point + 1] !== NONE) passing.add(teamOf[point + 1]);
    }
    const pieces = [...passing]
      .map((team) => this.piecesOf(team, id))
      .filter(({ stops }) => stops.length > 0);
    const points = area.filter((point) => owners[point + 1] === id);
    if (pieces.length === 0) return void this.release(points);

    for (let i = 0; i < points.length; i++) numbers[points[i] + 1] = i;
    const legs = new Uint8Array(points.length);
    const twins = new Int32Array(points.length).fill(NONE);
    const loops = pieces.map(({ stops, kinds }) => {
      const loop = stops.map((stop) => numbers[stop + 1]);
      loop.forEach((stop, i) => {
        if (kinds[i] === 0) return;
        legs[stop] = kinds[i];
        twins[stop] = loop[(i + 1) % loop.length];
        twins[twins[stop]] = stop;
      });
      return loop;
    });
    const teams = pieces.map(({ team }) => team);
    const whole = pieces.map(({ team, stops }) => stops.length === this.loops[team].length);
    return { id, points, teams, whole, twins, loops, legs, problem: this.problemOf(points) };
  }

  /** Takes a patch back, with the loops that it has now if they have changed. */
  takeBack(patch: Patch, loops?: readonly (readonly number[])[]): void {
    const { points, teams } = patch;
    if (loops) for (const point of points) this.teamOf[point + 1] = NONE;
    loops?.forEach((loop, i) => {
      for (const stop of loop) this.teamOf[points[stop] + 1] = teams[i];
      this.loops[teams[i]] = patch.whole[i]
        ? Int32Array.from(loop, (stop) => points[stop])
        : this.stitched(patch, this.loops[teams[i]], loop, patch.loops[i].length);
    });
    this.release(points);
  }

  private release(points: Int32Array): void {
    for (const point of points) this.owners[point + 1] = 0;
  }

  /** A team's stops in a patch, and the kind of leg that leaves each. A stop between two fixed legs is given up. */
  private piecesOf(team: number, id: number): { team: number; stops: number[]; kinds: number[] } {
    const { owners } = this;
    const loop = this.loops[team];
    const last = loop.length - 1;
    const stops: number[] = [];
    const kinds: number[] = [];
    /** The kind of the stretch before the first stop, which is also part of the one after the last. */
    let opening = 0;
    for (let i = 0, kind = 0; i <= last + 1; i++) {
      const owner = i > last ? id : owners[loop[i] + 1];
      if (owner !== id) {
        kind |= owner === 0 ? FIXED : BARRIER;
        continue;
      }
      const lone =
        i <= last &&
        owners[loop[i > 0 ? i - 1 : last] + 1] !== id &&
        owners[loop[i < last ? i + 1 : 0] + 1] !== id;
      if (lone) {
        owners[loop[i] + 1] = 0;
        kind |= FIXED;
        continue;
      }
      if (stops.length === 0) opening = kind;
      else kinds.push(Math.min(BARRIER, i > last ? kind | opening : kind));
      if (i <= last) stops.push(loop[i]);
      kind = 0;
    }
    return { team, stops, kinds };
  }

  /**
   * The whole loop, from its pieces in a patch and its stretches outside. Other patches may have changed those
   * since, and even which ends they join.
   */
  private stitched(
    { id, points, twins }: Patch,
    old: Int32Array,
    loop: readonly number[],
    lent: number,
  ): Int32Array {
    const { owners, numbers } = this;
    // For each end of a piece: where it is in the old loop, and in the patch's.
    const oldPlaces = new Map<number, number>();
    for (let i = 0; i < old.length; i++)
      if (owners[old[i] + 1] === id && twins[numbers[old[i] + 1]] !== NONE)
        oldPlaces.set(numbers[old[i] + 1], i);
    const places = new Map<number, number>();
    for (let i = 0; i < loop.length; i++) if (twins[loop[i]] !== NONE) places.set(loop[i], i);

    const whole = new Int32Array(old.length - lent + loop.length);
    let filled = 0;
    const [first] = places.keys();
    let end = first;
    do {
      let i = places.get(end) as number;
      const step = loop[(i + 1) % loop.length] === twins[end] ? loop.length - 1 : 1;
      whole[filled++] = points[end];
      do {
        i = (i + step) % loop.length;
        whole[filled++] = points[loop[i]];
      } while (twins[loop[i]] === NONE);

      let at = oldPlaces.get(loop[i]) as number;
      const outwards = owners[old[(at + 1) % old.length] + 1] === id ? -1 : 1;
      for (;;) {
        at += outwards;
        if (at < 0 || at === old.length) at -= outwards * old.length;
        if (owners[old[at] + 1] === id) break;
        whole[filled++] = old[at];
      }
      end = numbers[old[at] + 1];
    } while (end !== first);
    if (filled !== whole.length) throw new Error('internal error: the regions have split a loop');
    return whole;
  }

  private problemOf(points: Int32Array): Region['problem'] {
    const { metric, isRequired, problem } = this.model;
    const pick = (values: Float64Array): Float64Array => {
      const picked = new Float64Array(points.length);
      for (let i = 0; i < points.length; i++) picked[i] = values[points[i]];
      return picked;
    };
    const required: number[] = [];
    for (let i = 0; i < points.length; i++) if (isRequired[points[i]] === 1) required.push(i);
    return {
      metric: subsetOf(metric, points).data,
      weights: pick(problem.weights),
      periods: pick(problem.periods),
      services: pick(problem.services),
      speeds: problem.speeds,
      required,
      unreachable: [],
      bases: [],
      endurance: Infinity,
      breaks: 0,
    };
  }
}

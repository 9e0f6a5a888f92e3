import { type Distances, members } from '../subsets.js';
import { type Board, has } from './board.js';

/** A sensor is bound for a point, which it reaches in `ticks`, with `charge` of its endurance left. */
export interface Position {
  readonly point: number;
  readonly ticks: number;
  readonly charge: number;
}

export interface Move extends Position {
  /** The points that it arrives at before any time passes. */
  readonly visited: number;
}

/** What one kind of sensor can do, if it may stop only at the points of the set `stops`. */
export class Mover {
  /** The least time from an arrival at one point to an arrival at another. */
  readonly soonest: number[][];
  /** The least charge with which a sensor that arrives at a point can still reach a base. */
  private readonly reserves: number[];
  private readonly stops: number[];
  private readonly known = new Map<string, Move[]>();

  constructor(
    private readonly board: Board,
    private readonly travel: Distances,
    stops: number,
  ) {
    this.stops = members(stops);
    this.soonest = travel.map((row, from) =>
      row.map((leg, to) => (from === to ? 0 : board.stays[from] + leg)),
    );
    for (const via of this.stops) {
      for (const row of this.soonest) {
        for (const to of row.keys()) row[to] = Math.min(row[to], row[via] + this.soonest[via][to]);
      }
    }
    const bases = members(board.bases & stops);
    this.reserves = this.soonest.map((row) => Math.min(...bases.map((base) => row[base])));
  }

  /** A sensor that has just arrived lingers for a tick, or stays its time and leaves for another point. */
  movesFrom(position: Position): Move[] {
    if (position.ticks > 0) return [{ ...position, visited: 0 }];
    const key = `${position.point} ${position.charge}`;
    const moves = this.known.get(key) ?? this.listMoves(position);
    this.known.set(key, moves);
    return moves;
  }

  private listMoves(start: Position): Move[] {
    const { bases, stays, endurance } = this.board;
    const found = new Map<string, Move>();
    const go = (point: number, ticks: number, charge: number, before: number): void => {
      if (charge < this.reserves[point]) return;
      const visited = ticks === 0 ? before | (1 << point) : before;
      const move = { point, ticks, charge: has(bases, point) ? endurance : charge, visited };
      const key = Object.values(move).join();
      if (found.has(key)) return;
      found.set(key, move);
      if (ticks > 0) return;
      const drain = has(bases, point) ? 0 : 1;
      for (const next of this.stops) {
        const leg = this.travel[point][next];
        if (next === point || leg === Infinity) continue;
        go(next, stays[point] + leg, move.charge - drain * stays[point] - leg, visited);
      }
      go(point, 1, move.charge - drain, visited);
    };
    go(start.point, 0, start.charge, 0);
    return [...found.values()].filter(({ ticks }) => ticks > 0);
  }
}

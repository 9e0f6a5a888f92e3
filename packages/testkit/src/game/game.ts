import { members } from '../subsets.js';
import { type Board, has } from './board.js';
import { type Move, Mover, type Position } from './moves.js';

interface State {
  readonly sensors: readonly Position[];
  /** The time within which each point of the set is due. */
  readonly due: readonly number[];
  /** The sensors that called at a base in the step to this state, one bit each. */
  readonly called: number;
}

/** States on the present path, or on a cycle with one that is: all from the `first` open state on. */
interface Component {
  readonly first: number;
  readonly calledOnEntry: number;
  called: number;
}

const MAX_STATES = 2_000_000;

function* combinations<T>(choices: readonly (readonly T[])[]): Generator<T[]> {
  if (choices.length === 0) yield [];
  else
    for (const rest of combinations(choices.slice(1))) for (const item of choices[0]) yield [item, ...rest];
}

const placeOf = ({ sensors }: State): string => sensors.map(({ point, ticks }) => `${point}+${ticks}`).join();
const marginsOf = ({ sensors, due }: State): number[] => [...due, ...sensors.map(({ charge }) => charge)];

/** Whether the sensors can keep the periods of a set of points for ever: whether the states have a cycle. */
export class Game {
  private readonly points: number[];
  private readonly movers: Mover[] = [];
  /** The sensors that a cycle must be seen to bring to a base. An endurance sees to that by itself. */
  private readonly mustCall: number;
  /** For each place of the sensors, margins with which the game is lost. With less, it is lost too. */
  private readonly lost = new Map<string, number[][]>();

  constructor(
    private readonly board: Board,
    covered: number,
    private readonly stops: number,
  ) {
    const { travel, bases, endurance } = board;
    this.points = members(covered);
    for (const [i, times] of travel.entries()) {
      this.movers.push(times === travel[i - 1] ? this.movers[i - 1] : new Mover(board, times, stops));
    }
    this.mustCall = bases !== 0 && endurance === Infinity ? 2 ** travel.length - 1 : 0;
  }

  /** A depth-first search that merges strong components as it goes, after Couvreur (FM 1999). */
  canBeWon(): boolean {
    const open = new Map<string, number>();
    const states: { key: string; state: State }[] = [];
    const components: Component[] = [];
    const path = [{ index: -1, onward: this.starts() }];
    for (let count = 0; path.length > 0; ) {
      const { index, onward } = path[path.length - 1];
      const { done, value: state } = onward.next();
      if (done) {
        path.pop();
        if (components.at(-1)?.first !== index) continue;
        components.pop();
        for (const closed of states.splice(index)) {
          open.delete(closed.key);
          this.lose(closed.state);
        }
        continue;
      }
      if (this.isLost(state)) continue;
      const key = `${placeOf(state)} ${marginsOf(state)}`;
      const earlier = open.get(key);
      if (earlier === undefined) {
        if (++count > MAX_STATES)
          throw new Error(`the game has over ${MAX_STATES} states: use smaller times`);
        open.set(key, states.length);
        components.push({ first: states.length, calledOnEntry: state.called, called: 0 });
        path.push({ index: states.length, onward: this.successors(state) });
        states.push({ key, state });
        continue;
      }
      let { called } = state;
      while (components[components.length - 1].first > earlier) {
        const merged = components.pop() as Component;
        called |= merged.called | merged.calledOnEntry;
      }
      const component = components[components.length - 1];
      component.called |= called;
      if ((component.called & this.mustCall) === this.mustCall) return true;
    }
    return false;
  }

  /**
   * Every point has just been visited, and each sensor is at one. A sensor that a schedule has on its way there
   * can linger until it would arrive, given the charge for the stay that it is spared.
   */
  private *starts(): Generator<State> {
    const { periods, stays, endurance, bases } = this.board;
    const positions = members(this.stops).map((point) => ({
      point,
      ticks: 0,
      charge: endurance + (has(bases, point) ? 0 : Math.max(...stays)),
    }));
    const due = this.points.map((point) => periods[point]);
    for (const sensors of combinations(this.movers.map(() => positions))) yield { sensors, due, called: 0 };
  }

  private *successors({ sensors, due }: State): Generator<State> {
    const { periods, bases } = this.board;
    for (const moves of combinations(sensors.map((sensor, i) => this.movers[i].movesFrom(sensor)))) {
      const elapsed = Math.min(...moves.map(({ ticks }) => ticks));
      const visited = moves.reduce((set, move) => set | move.visited, 0);
      const next = this.points.map((point, i) => (has(visited, point) ? periods[point] : due[i]) - elapsed);
      const inTime = (point: number, i: number): boolean =>
        moves.some((move, j) => move.ticks - elapsed + this.movers[j].soonest[move.point][point] <= next[i]);
      if (!this.points.every(inTime)) continue;
      const called = moves.reduce((set, move, i) => (move.visited & bases ? set | (1 << i) : set), 0);
      yield { sensors: this.inOrder(moves, elapsed), due: next, called };
    }
  }

  /** Sensors of one speed are alike, unless their calls at bases are being counted. */
  private inOrder(moves: readonly Move[], elapsed: number): Position[] {
    return moves
      .map(({ point, ticks, charge }, i) => ({
        point,
        ticks: ticks - elapsed,
        charge,
        kind: this.mustCall === 0 ? this.movers.indexOf(this.movers[i]) : i,
      }))
      .sort((a, b) => a.kind - b.kind || a.point - b.point || a.ticks - b.ticks);
  }

  private isLost(state: State): boolean {
    const margins = marginsOf(state);
    return (this.lost.get(placeOf(state)) ?? []).some((lost) => margins.every((own, i) => own <= lost[i]));
  }

  private lose(state: State): void {
    const margins = marginsOf(state);
    const others = (this.lost.get(placeOf(state)) ?? []).filter((lost) =>
      lost.some((own, i) => own > margins[i]),
    );
    this.lost.set(placeOf(state), [margins, ...others]);
  }
}

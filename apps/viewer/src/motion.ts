import { type Replay, replay } from '@sweepcover/bsc';
import type { Metric } from '@sweepcover/graph-metric';
import { extent } from './scene/frame.js';
import type { Ground, Patrol } from './scene/index.js';

export interface SensorMark {
  readonly number: number;
  readonly route: number;
  readonly x: number;
  readonly y: number;
  /** In radians. Undefined while it stays at a stop. */
  readonly heading?: number;
}

/** The place at a share of a line's length, and the direction there. */
function along(line: readonly number[], share: number): Pick<SensorMark, 'x' | 'y' | 'heading'> {
  const piece = (i: number): number => Math.hypot(line[i + 2] - line[i], line[i + 3] - line[i + 1]);
  let left = 0;
  for (let i = 0; i + 2 < line.length; i += 2) left += share * piece(i);
  for (let i = 0; i + 2 < line.length; i += 2) {
    const length = piece(i);
    if (left < length) {
      const [dx, dy] = [line[i + 2] - line[i], line[i + 3] - line[i + 1]];
      const part = left / length;
      return { x: line[i] + part * dx, y: line[i + 1] + part * dy, heading: Math.atan2(dy, dx) };
    }
    left -= length;
  }
  return { x: line[line.length - 2], y: line[line.length - 1] };
}

/** A patrol at any time, in map units. */
export class Motion {
  /** The shortest period, which sets the pace of playing. */
  readonly beat: number;
  /** Long enough for every sensor to finish a lap, and for a few periods to pass. */
  readonly horizon: number;
  private readonly replay: Replay;
  private readonly size: number;
  private readonly periods: Float64Array;
  private readonly legs = new Map<number, { distance: number; line: readonly number[] }>();
  /** Where each stop is left from. On a network that is on the road, beside the point. */
  private readonly stops = new Map<number, readonly number[]>();

  constructor(
    { ids }: Ground,
    private readonly patrol: Patrol,
  ) {
    const { plan, periods, dwells, strokes } = patrol;
    this.size = ids.length;
    for (const [route, legs] of patrol.legs.entries()) {
      for (const [i, [from, to, distance]] of legs.entries()) {
        this.legs.set(from * this.size + to, { distance, line: strokes[route][i] });
        this.stops.set(from, strokes[route][i]);
      }
    }
    // A replay asks only for the size, and for the distances along the routes.
    const metric: Pick<Metric, 'size' | 'distance'> = {
      size: this.size,
      distance: (from, to) => this.legs.get(from * this.size + to)?.distance ?? 0,
    };
    this.replay = replay(metric as Metric, plan, { ids, periods, dwells });
    this.periods = Float64Array.from(ids, (_, point) => periods?.[point] ?? plan.settings.period ?? 0);
    this.beat = extent(this.periods)[0] || 1;
    this.horizon = plan.routes.reduce((most, { lapTime }) => Math.max(most, lapTime), 4 * this.beat);
  }

  /** The time since a covered point's last visit, as a share of its period. */
  staleness(point: number, time: number): number {
    return Math.min(1, this.replay.sinceLastVisit(point, time) / this.periods[point] || 0);
  }

  sensors(time: number): SensorMark[] {
    return this.patrol.plan.routes.flatMap(({ sensors }, route) =>
      sensors.map(({ number }, sensor) => {
        const { from, to, fraction } = this.replay.position(route, sensor, time);
        const leg = from === to ? undefined : this.legs.get(from * this.size + to);
        const [x, y] = this.stops.get(from) as readonly number[];
        return { number, route, ...(leg ? along(leg.line, fraction) : { x, y }) };
      }),
    );
  }
}

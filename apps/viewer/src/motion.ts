import type { Stop } from '@sweepcover/missions';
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

/** The index of the last stop that was reached by a time. */
export function stopAt(stops: readonly Stop[], time: number): number {
  let [low, high] = [0, stops.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (stops[middle].arrive <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A patrol at any time of its shift, in map units. It follows the timetable, so the map and the itinerary agree. */
export class Motion {
  /** The shortest period, which sets the pace of playing. */
  readonly beat: number;
  private readonly size: number;
  private readonly periods: Float64Array;
  private readonly legs = new Map<number, readonly number[]>();
  /** Where each stop is left from. On a network that is on the road, beside the point. */
  private readonly stops = new Map<number, readonly number[]>();
  /** Each point's visits by any sensor, in order. */
  private readonly visits: Stop[][];

  constructor(
    { ids }: Ground,
    private readonly patrol: Patrol,
  ) {
    const { plan, periods, strokes, shift } = patrol;
    const { period = 0, periodFactor = 1 } = plan.settings;
    this.size = ids.length;
    for (const [route, legs] of patrol.legs.entries()) {
      for (const [i, [from, to]] of legs.entries()) {
        this.legs.set(from * this.size + to, strokes[route][i]);
        this.stops.set(from, strokes[route][i]);
      }
    }
    this.visits = ids.map(() => []);
    for (const { stops } of shift.sensors) for (const stop of stops) this.visits[stop.point].push(stop);
    for (const visits of this.visits) visits.sort((a, b) => a.arrive - b.arrive);
    this.periods = Float64Array.from(ids, (_, point) => (periods?.[point] ?? period) * periodFactor);
    this.beat = extent(this.periods)[0] || 1;
  }

  /** The time since a covered point's last visit, as a share of its period. Before its first it is due. */
  staleness(point: number, time: number): number {
    if (this.patrol.longestWaits[point] === 0) return 0;
    const visits = this.visits[point];
    const arrive = visits[stopAt(visits, time)]?.arrive ?? Infinity;
    return arrive > time ? 1 : Math.min(1, (time - arrive) / this.periods[point] || 0);
  }

  sensors(time: number): SensorMark[] {
    return this.patrol.shift.sensors.map(({ sensor: number, route, stops }) => {
      const index = stopAt(stops, time);
      const [{ point, leave }, next] = [stops[index], stops[index + 1]];
      const leg = next && time > leave ? this.legs.get(point * this.size + next.point) : undefined;
      const [x, y] = this.stops.get(point) as readonly number[];
      return { number, route, ...(leg ? along(leg, (time - leave) / (next.arrive - leave)) : { x, y }) };
    });
  }
}

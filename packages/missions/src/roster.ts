// How the steady state is entered: where and when each sensor sets out, and in which trips it goes round.

import { type LapTimes, type Plan, replay } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { checkPlaces, type Sheet, sheetOf } from '@sweepcover/formats/internal';
import { checkPositive, type Known, reject } from '@sweepcover/graph-metric/internal';
import { parseStart } from './clock.js';

/** The seconds between the first launches of two routes from one pad. */
const LAUNCH_GAP = 30;
/** Times closer than this share of a lap differ by rounding alone. */
const ROUNDING = 1e-9;
/** In seconds: a thousand years, which keeps every date within ISO's four digits or near them. */
const LONGEST_SHIFT = 3e10;

export interface ShiftOptions {
  /** The clock time of time 0: `2027-03-01T08:00`, with or without an offset from UTC. */
  readonly start?: string;
  /** How long the shift lasts. Default: until every sensor has been once round. */
  readonly duration?: number;
}

export const SHIFT_OPTIONS: Known<ShiftOptions> = { start: true, duration: true };

/** A route's lap, repeated without end. A step counts its stops on through all laps. */
export class Circuit {
  readonly lapTime: number;

  constructor(
    readonly route: number,
    readonly stops: readonly number[],
    readonly speed: number,
    private readonly times: LapTimes,
  ) {
    this.lapTime = times.lapTime;
  }

  /** Whether its sensors stay in one place. */
  get parked(): boolean {
    return this.lapTime === 0;
  }

  point(step: number): number {
    return this.stops[step % this.stops.length];
  }

  arrival(step: number): number {
    return this.times.arrivals[step % this.stops.length] + this.lapsBefore(step);
  }

  departure(step: number): number {
    return this.times.departures[step % this.stops.length] + this.lapsBefore(step);
  }

  stay(step: number): number {
    const place = step % this.stops.length;
    return this.times.departures[place] - this.times.arrivals[place];
  }

  private lapsBefore(step: number): number {
    return Math.floor(step / this.stops.length) * this.lapTime;
  }
}

/** What one file flies: a sortie from pad to pad, or with no battery a whole lap. */
export interface Trip {
  readonly circuit: Circuit;
  /** The steps at which it leaves and ends. */
  readonly from: number;
  readonly to: number;
  /** The number of its file. */
  readonly mission: number;
}

/** What one sensor does. */
export interface Duty {
  readonly sensor: number;
  readonly circuit: Circuit;
  /** The step at which it begins, and when it leaves there. */
  readonly first: number;
  readonly launch: number;
  /** From its launch on, it is at time t where the circuit is at t + lead, and the plan's replay at t + shift. */
  readonly lead: number;
  readonly shift: number;
}

export class Roster {
  readonly sheet: Sheet;
  /** Whether the sensors have batteries, and so land at each base. */
  readonly lands: boolean;
  /** The time that an aircraft with no battery takes to climb at its launch, and to come down in the end. */
  readonly climb: number;
  private readonly descent: number;
  /** By rising number. */
  readonly duties: readonly Duty[];
  readonly duration: number;
  /** Each distinct sortie, or with no battery each sensor's lap. */
  readonly missions: Trip[] = [];
  /** For each route, the sortie that leaves from each place in its lap that is a base. */
  private readonly sorties: Map<number, Trip>[] = [];

  constructor(
    readonly plan: Plan,
    places: Places,
    { start, duration }: ShiftOptions,
  ) {
    checkShift({ start, duration });
    if (plan?.format !== 'sweepcover-plan') reject('plan.format', '"sweepcover-plan"', plan?.format);
    checkPlaces(places);
    const motion = replay(places.metric, plan, places);
    const { aircraft, endurance, recharge = 0 } = plan.settings;
    this.sheet = sheetOf(plan, places);
    this.lands = endurance !== undefined || recharge > 0;
    const height = this.lands ? 0 : (aircraft?.altitude ?? 0);
    this.climb = height / (aircraft?.climb ?? 1);
    this.descent = height / (aircraft?.descent ?? 1);
    const circuits = this.sheet.tracks.map(
      ({ stops }, route) => new Circuit(route, stops, plan.routes[route].speed, motion.lap(route)),
    );
    const launchesAt = new Map<number, number>();
    this.duties = circuits
      .flatMap((circuit) => this.staff(circuit, launchesAt))
      .sort((a, b) => a.sensor - b.sensor);
    if (this.lands) this.numberSorties(circuits);
    else for (const duty of this.duties) this.missions.push(this.tripFrom(duty, duty.first));
    this.duration = duration ?? this.onceRound();
  }

  get based(): boolean {
    return this.sheet.bases.size > 0;
  }

  periodOf(point: number): number {
    const { period = 0, periodFactor = 1 } = this.plan.settings;
    return (this.sheet.places.periods?.[point] ?? period) * periodFactor;
  }

  /** The trip that a sensor makes from a step at which one ends, or from its first. */
  tripFrom({ circuit, sensor }: Duty, from: number): Trip {
    const size = circuit.stops.length;
    if (!this.lands) return { circuit, from, to: from + size, mission: sensor };
    const sortie = this.sorties[circuit.route].get(from % size) as Trip;
    return { ...sortie, from, to: from + sortie.to - sortie.from };
  }

  /** The trips that a sensor makes in its first lap. */
  firstTrips(duty: Duty): Trip[] {
    const trips: Trip[] = [];
    const end = duty.circuit.parked && this.lands ? duty.first : duty.first + duty.circuit.stops.length;
    for (let from = duty.first; from < end; from = trips[trips.length - 1].to)
      trips.push(this.tripFrom(duty, from));
    return trips;
  }

  /** Whether a sensor that goes on to a step is there, and down, by the end of the shift. */
  reaches({ circuit, lead }: Duty, step: number): boolean {
    const down = this.based && this.descent > 0 ? circuit.stay(step) + this.descent : 0;
    return circuit.arrival(step) - lead + down <= this.duration * (1 + ROUNDING);
  }

  /** The laps of a sensor with no battery: those that it finishes if it has a base, or else those that it begins. */
  lapsOf(duty: Duty): number {
    const { circuit, first, launch } = duty;
    const begun = Math.max(0, Math.ceil((this.duration - launch - this.climb) / circuit.lapTime - ROUNDING));
    if (!this.based) return Math.max(1, begun);
    let laps = begun;
    while (laps > 0 && !this.reaches(duty, first + laps * circuit.stops.length)) laps--;
    return laps;
  }

  /** The end of a mission's name: `-3.plan`, or `.plan` for the only mission of the only sensor. */
  suffixOf(mission: number, extension: string): string {
    const size = this.plan.settings.fleet.reduce((sum, { count }) => sum + count, 0);
    return size === 1 && this.missions.length === 1 ? `.${extension}` : `-${mission}.${extension}`;
  }

  /** The file of a mission, where all are saved under one name such as `m.plan`. Empty if either is missing. */
  fileOf(mission: number | undefined, name: string | undefined): string {
    if (mission === undefined || name === undefined) return '';
    const [, stem, extension] =
      /^(.*)\.([^.]+)$/s.exec(name) ?? reject('missions', 'a name such as m.plan', name);
    const suffix = this.suffixOf(mission, extension.toLowerCase());
    return suffix.startsWith('.') ? name : stem + suffix;
  }

  /** Each sensor begins where the steady state would next have it leave: a base, or with no bases any stop. */
  private staff(circuit: Circuit, launchesAt: Map<number, number>): Duty[] {
    const { sensors } = this.plan.routes[circuit.route];
    const { stops, lapTime } = circuit;
    const exits = [...stops.keys()].filter((step) => !this.based || this.sheet.bases.has(stops[step]));
    if (exits.length === 0 || (this.lands && !this.based))
      reject(`route ${circuit.route + 1}`, 'a route through a base', 'one through none');
    const starts = sensors.map(({ number, offset }) => {
      if (circuit.parked) return { sensor: number, first: exits[0], phase: 0, wait: 0 };
      const slack = ROUNDING * lapTime;
      const phase = ((offset % lapTime) + lapTime) % lapTime;
      const first = exits.find((step) => circuit.departure(step) >= phase - slack) ?? exits[0] + stops.length;
      return { sensor: number, first, phase, wait: Math.max(0, circuit.departure(first) - phase) };
    });
    const earliest = starts.reduce((a, b) => (b.wait < a.wait ? b : a));
    // No point relies on two routes together, so each may run on its own clock, and launch as soon as it can.
    let early = 0;
    if (this.based && !circuit.parked) {
      const pad = circuit.point(earliest.first);
      const before = launchesAt.get(pad) ?? 0;
      launchesAt.set(pad, before + 1);
      early = earliest.wait - (this.plan.settings.aircraft ? before * LAUNCH_GAP : 0);
    }
    const shift = early - this.climb;
    return starts.map(({ sensor, first, phase, wait }) => ({
      sensor,
      circuit,
      first,
      launch: wait - early,
      lead: phase + shift,
      shift,
    }));
  }

  private numberSorties(circuits: readonly Circuit[]): void {
    const numbers = new Map<string, number>();
    for (const circuit of circuits) {
      const { stops, speed, parked } = circuit;
      const pads = [...stops.keys()].filter((step) => !parked && this.sheet.bases.has(stops[step]));
      const sorties = pads.map((from, i): [number, Trip] => {
        const to = pads[i + 1] ?? pads[0] + stops.length;
        const key = `${speed}:${Array.from({ length: to - from + 1 }, (_, k) => circuit.point(from + k))}`;
        const sortie = { circuit, from, to, mission: numbers.get(key) ?? numbers.size + 1 };
        if (!numbers.has(key)) this.missions.push(sortie);
        numbers.set(key, sortie.mission);
        return [from, sortie];
      });
      this.sorties.push(new Map(sorties));
    }
  }

  private onceRound(): number {
    const ends = this.duties.map(({ circuit, launch }) => (circuit.parked ? 0 : launch + circuit.lapTime));
    const last = ends.reduce((a, b) => Math.max(a, b), 0);
    return last > 0 ? last + this.climb + this.descent : (this.plan.settings.period ?? 1);
  }
}

export function checkShift({ start, duration }: ShiftOptions): void {
  if (start !== undefined) parseStart(start);
  if (duration !== undefined && checkPositive('duration', duration) > LONGEST_SHIFT)
    reject('duration', `at most ${LONGEST_SHIFT}`, duration);
}

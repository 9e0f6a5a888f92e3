import type { Aircraft } from '../problem/plan.js';
import type { Findings } from './findings.js';

/** Gives the lengths of the straight stretches of the way from one point to another. */
export type Stretches = (from: number, to: number) => readonly number[];

/** How an aircraft spends its time, in seconds. It comes to rest at every stop and corner. */
export class Motion {
  /** From a pad up to its altitude, and back down. */
  readonly climb: number;
  readonly descent: number;

  constructor(
    private readonly aircraft: Aircraft,
    private readonly stretches: Stretches,
  ) {
    this.climb = (aircraft.altitude ?? 0) / aircraft.climb;
    this.descent = (aircraft.altitude ?? 0) / aircraft.descent;
  }

  /** A hold lasts whole seconds, and at least one. */
  hold(dwell: number): number {
    return Math.ceil(dwell) || 1;
  }

  /** From above one point to above another. */
  flight(from: number, to: number, speed: number): number {
    const { acceleration } = this.aircraft;
    const lengths = this.stretches(from, to).filter((length) => length > 0);
    let time = Math.max(0, lengths.length - 1) * this.hold(0);
    for (const length of lengths) {
      const peak = Math.min(speed, Math.sqrt(acceleration * length));
      time += length / peak + peak / acceleration;
    }
    return time;
  }
}

/** Whether an aircraft's figures can be replayed. If not, that is a problem. */
export function isSound(aircraft: Aircraft, lands: boolean, findings: Findings): boolean {
  const names = ['acceleration', 'climb', 'descent', 'altitude', 'topSpeed'] as const;
  const optional = (name: string): boolean => name === 'topSpeed' || (name === 'altitude' && !lands);
  const bad = names.find((name) => {
    const value = aircraft[name];
    return value === undefined ? !optional(name) : !(Number.isFinite(value) && value > 0);
  });
  if (bad) findings.add(`the aircraft's ${bad} must be a finite number above 0, but is ${aircraft[bad]}`);
  return !bad;
}

import type { DistanceUnit } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';

const START = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:\.0+)?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)?$/;

const isoOf = (milliseconds: number): string => new Date(milliseconds).toISOString().slice(0, -5);

/** A start such as `2027-03-01T08:00`, with its seconds. It keeps its offset from UTC, if it has one. */
export function parseStart(text: string, option = 'start'): string {
  const [, date, time, seconds = ':00', zone = ''] = START.exec(String(text).trim().toUpperCase()) ?? [];
  const local = `${date}T${time}${seconds}`;
  const moment = Date.parse(`${local}Z`);
  // The round trip refuses the 30th of February, which `Date` would roll over.
  if (!Number.isNaN(moment) && isoOf(moment) === local) return local + zone;
  throw new InputError(
    `${option} must be a date and a time, such as 2027-03-01T08:00 or 2027-03-01T08:00+01:00, but is ${JSON.stringify(text)}`,
    { option },
  );
}

/** Writes the times of a shift, which count from its start. It knows no time zone, so it never changes for summer. */
export class ShiftClock {
  private readonly start: string | undefined;
  private readonly origin: number;
  /** A file's own unit of time may be an hour or a day, so there it cannot be rounded to whole ones. */
  private readonly bare: boolean;

  constructor(start: string | undefined, unit: DistanceUnit) {
    this.start = start === undefined ? undefined : parseStart(start);
    this.origin = Date.parse(`${this.start?.slice(0, 19)}Z`);
    this.bare = start === undefined && unit === 'own';
  }

  /** Whether it has a start, and so gives clock times. */
  get dated(): boolean {
    return this.start !== undefined;
  }

  /** For a program: an ISO clock time, or with no start a number. */
  exact(time: number): string {
    if (this.bare) return String(Number(time.toPrecision(9)));
    const seconds = Math.round(time);
    return this.start ? isoOf(this.origin + 1000 * seconds) + this.start.slice(19) : String(seconds);
  }

  /** For a person: `08:05:00`, after the first day with its date; with no start, `0:05:00` from 0. */
  brief(time: number): string {
    if (this.bare) return String(Number(time.toPrecision(6)));
    const seconds = Math.round(time);
    if (!this.start) return `${Math.floor(seconds / 3600)}${isoOf(1000 * (seconds % 3600)).slice(-6)}`;
    const [date, clock] = isoOf(this.origin + 1000 * seconds).split('T');
    return this.start.startsWith(date) ? clock : `${date} ${clock}`;
  }
}

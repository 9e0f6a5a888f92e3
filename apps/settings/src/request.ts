import type { Aircraft, PatrolRules, SensorGroup } from '@sweepcover/bsc';
import {
  findPoints,
  formatNumber,
  type Places,
  parseDuration,
  parseFleet,
  parseLength,
  parseSpeed,
  settleUnit,
} from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { aircraftFrom, fastestOf, inMetres } from './aircraft.js';
import { RULES } from './table/rules.js';
import { at, byFlag, type Key, type Naming, type Values, valuesOf } from './table.js';

/** A setting's value. `hint` says what to do if it is missing. */
export function need<K extends Key>(
  values: Values,
  key: K,
  hint: string,
  name = byFlag,
): NonNullable<Values[K]> {
  const value = values[key];
  if (value === undefined) throw new InputError(`${name(key)} is missing: ${hint}`, { option: key });
  return value;
}

/** Where a base or a required point could have meant another. One that is unknown is refused when it is needed. */
function doubtfulIds(values: Values, places: Places, name: Naming): string[] {
  return (['bases', 'required'] as const).flatMap((key) =>
    (values[key] ?? []).flatMap((list) => {
      try {
        return findPoints(list, places, name(key)).warnings;
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    }),
  );
}

/** Settings together with a file of places: the libraries' options, in the units of that file. */
export class Request {
  /** With their unit as the settings imply it. */
  readonly places: Places;
  readonly warnings: readonly string[];
  private readonly values: Values;
  private readonly name: Naming;

  /** Refuses a unit that the places cannot have. */
  constructor(values: Values, read: Places, name: Naming) {
    // Where the costs are travel times, a budget is a time as well.
    const lengths =
      read.unit === 'seconds' ? (['fleet', 'speed'] as const) : (['fleet', 'speed', 'budget'] as const);
    const key = lengths.find((one) => values[one] !== undefined);
    const { places, warnings } = key
      ? at(key, () => settleUnit(read, values[key] as string, name(key)))
      : { places: read, warnings: [] };
    const flown = values.aircraft ? inMetres(places, name) : { places, warnings: [] };
    const { topSpeed = Infinity } = values;
    const slowed =
      topSpeed < Infinity && fastestOf(values, name) > topSpeed
        ? [`the sensors are planned at no more than the ${name('topSpeed')} of ${formatNumber(topSpeed)} m/s`]
        : [];
    this.places = flown.places;
    this.warnings = [...warnings, ...flown.warnings, ...slowed, ...doubtfulIds(values, read, name)];
    this.values = values;
    this.name = name;
  }

  /** The rules that the settings give, and no others. An aircraft's figures are laid over a `saved` one. */
  givenRules(saved?: Aircraft): PatrolRules {
    const { period } = this.values;
    const rules = {
      period,
      ...valuesOf(RULES, this.values),
      required: this.ids('required'),
      bases: this.ids('bases'),
      aircraft: aircraftFrom(this.values, this.name, saved),
    };
    return Object.fromEntries(Object.entries(rules).filter(([, value]) => value !== undefined));
  }

  /** The file's own columns and the settings together, with all that a patrol needs. */
  patrolRules({ findsPeriod = false } = {}): PatrolRules {
    const { name, places } = this;
    const { ids, weights, periods, dwells } = places;
    const rules = this.givenRules();
    const blanks = ids.filter((_, point) => (periods?.[point] ?? null) === null).length;
    if (blanks > 0 && !(findsPeriod && blanks === ids.length)) {
      this.need('period', `give the longest that a point may wait, such as ${name('period')} 45min`);
    }
    if (rules.endurance !== undefined || rules.recharge !== undefined) {
      this.need('bases', `${name('endurance')} and ${name('recharge')} need a point at which to recharge`);
    }
    if (rules.reserve !== undefined) this.need('endurance', `${name('reserve')} keeps back a share of it`);
    if (rules.aircraft && (rules.endurance !== undefined || rules.recharge)) {
      this.need(
        'altitude',
        `the climb and the descent use the battery, so give the height, such as ${name('altitude')} 40m`,
      );
    }
    const required = [...new Set([...(places.required ?? []), ...(rules.required ?? [])])];
    return { ...rules, ids, weights, periods, dwells, required: required.length > 0 ? required : undefined };
  }

  speed(): number {
    if (this.values.speed === undefined && this.places.unit === 'seconds') return 1;
    const name = this.name('speed');
    const text = this.need('speed', `give the speed of the sensors, such as ${name} 60km/h`);
    return this.capped(at('speed', () => parseSpeed(text, name)));
  }

  fleet(): SensorGroup[] {
    const { fleet } = this.values;
    if (fleet !== undefined) {
      const groups = at('fleet', () => parseFleet(fleet, this.name('fleet')));
      return groups.map(({ count, speed }) => ({ count, speed: this.capped(speed) }));
    }
    const count = this.need(
      'sensors',
      'give how many there are, or ask "sweepcover fleet" how many are needed',
    );
    return [{ count, speed: this.speed() }];
  }

  budget(): number {
    const name = this.name('budget');
    const text = this.need('budget', `give the most that their lengths may add up to, such as ${name} 20km`);
    if (this.places.unit !== 'seconds') return parseLength(text, name);
    if (/\dm$/i.test(text))
      throw new InputError(`the file holds travel times, so ${name} ${text} is unclear: write min or s`);
    return parseDuration(text, name);
  }

  private capped(speed: number): number {
    return Math.min(speed, this.values.topSpeed ?? Infinity);
  }

  private need<K extends Key>(key: K, hint: string): NonNullable<Values[K]> {
    return need(this.values, key, hint, this.name);
  }

  private ids(key: 'required' | 'bases'): string[] | undefined {
    const named = (list: string): string[] =>
      at(key, () => findPoints(list, this.places, this.name(key)).ids);
    const lists = this.values[key];
    return lists && [...new Set(lists.flatMap(named))];
  }
}

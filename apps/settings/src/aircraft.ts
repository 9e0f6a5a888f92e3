import type { Aircraft } from '@sweepcover/bsc';
import { type Places, parseFleet, parseSpeed } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { aircraftOf } from '@sweepcover/missions';
import { AIRCRAFT } from './table/aircraft.js';
import { at, keysOf, type Naming, type Values, valuesOf } from './table.js';

/** The aircraft that the settings give. They override a `saved` one figure by figure, unless they name another model. */
export function aircraftFrom(values: Values, name: Naming, saved?: Aircraft): Aircraft | undefined {
  const { aircraft: model, ...given } = valuesOf(AIRCRAFT, values);
  const altitude = values.altitude ?? saved?.altitude;
  const figures = altitude === undefined ? given : { ...given, altitude };
  if (model !== undefined && model !== saved?.model) return aircraftOf(model, figures);
  if (saved) return { ...saved, ...figures };
  const stray = keysOf(AIRCRAFT).find((key) => values[key] !== undefined);
  if (!stray) return undefined;
  const hint = `${name(stray)} changes a figure of one, such as ${name('aircraft')} px4`;
  throw new InputError(`${name('aircraft')} is missing: ${hint}`, { option: 'aircraft' });
}

/** The speed of the fastest sensor that the settings ask for, or 0. */
export function fastestOf({ fleet, speed }: Values, name: Naming): number {
  if (fleet === undefined)
    return speed === undefined ? 0 : at('speed', () => parseSpeed(speed, name('speed')));
  return at('fleet', () => parseFleet(fleet, name('fleet'))).reduce(
    (most, group) => Math.max(most, group.speed),
    0,
  );
}

/** An aircraft's figures are in metres and seconds, so its places must be too. */
export function inMetres(places: Places, name: Naming): { places: Places; warnings: string[] } {
  if (places.unit === 'metres') return { places, warnings: [] };
  if (places.unit === 'seconds' || places.layout?.geographic) {
    throw new InputError(`${name('aircraft')} needs distances in metres, which this file does not give`, {
      option: 'aircraft',
    });
  }
  const warning = `the file names no unit of length, so for ${name('aircraft')} its lengths are taken as metres`;
  return { places: { ...places, unit: 'metres' }, warnings: [warning] };
}

import { InputError } from '@sweepcover/graph-metric';
import { quote, type Reading, tick } from '../reading.js';
import type { Scatter } from '../scatter.js';

/** A coordinate system that a file or an option names. */
export interface Projection {
  /** For a person: its code, or the name in its definition. */
  readonly name: string;
  /** Whether its coordinates are degrees. Undefined if that is not known. */
  readonly geographic: boolean | undefined;
  /** Whether it is a site's own grid, with no place on the Earth. */
  readonly local?: boolean;
  /** Why it cannot be converted exactly, if it cannot. */
  readonly problem?: string;
  /** What the user should know when it is converted. */
  readonly caveat?: string;
  /** West, south, east and north of where it is meant to be used. East may be past 180. */
  readonly area?: readonly number[];
  /** Longitude and latitude in WGS 84, or NaN. Absent where the coordinates are those already. */
  convert?(x: number, y: number): readonly [number, number];
}

export const WGS_84: Projection = { name: 'EPSG:4326', geographic: true };

const PLAIN_DEGREES =
  /^(WGS ?84|\S*CRS:?8[43]h?|(\S*EPSG\S*[:/#])?4326)$|^GEOGCS\["[^"]*",\s*DATUM\["(D_)?WGS_1984"[^P]*SPHEROID[^M]*PRIMEM\["Greenwich"[^G]*UNIT\["Degree"/i;
/** National grids are stretched well past their zones, as Norway's is over five of them. */
const MARGINS = { longitude: 15, latitude: 5 };

/** The system that a code, well-known text or a PROJ string stands for. proj4 is loaded only if it is needed. */
export async function projectionOf(text: string): Promise<Projection> {
  const definition = text.trim().slice(0, 20_000);
  return PLAIN_DEGREES.test(definition) ? WGS_84 : (await import('./define.js')).define(definition);
}

function liesIn([west, south, east, north]: readonly number[], longitude: number, latitude: number): boolean {
  const eastward = (longitude - west + MARGINS.longitude + 720) % 360;
  return (
    eastward <= east - west + 2 * MARGINS.longitude &&
    latitude >= south - MARGINS.latitude &&
    latitude <= north + MARGINS.latitude
  );
}

/** Turns positions into longitudes and latitudes, in place. Those that are NaN stay so. */
export function toDegrees(projection: Projection, { x, y }: Scatter, reading: Reading): void {
  const { name, convert, area, caveat } = projection;
  if (!convert) return;
  const mend = 'check the system, and that x is the easting and y the northing';
  let stray: string | undefined;
  for (let i = 0; i < x.length; i++) {
    tick(reading, i);
    if (Number.isNaN(x[i] + y[i])) continue;
    const [longitude, latitude] = convert(x[i], y[i]);
    if (Number.isNaN(longitude + latitude)) {
      throw new InputError(`the position ${x[i]}, ${y[i]} is nowhere in ${quote(name)}; ${mend}`, {
        option: 'crs',
      });
    }
    if (area && !stray && !liesIn(area, longitude, latitude))
      stray = `${x[i]}, ${y[i]} is at latitude ${latitude.toFixed(1)}, longitude ${longitude.toFixed(1)}`;
    x[i] = longitude;
    y[i] = latitude;
  }
  if (stray) reading.warn(`the position ${stray}, far from where ${quote(name)} is used; ${mend}`);
  if (caveat) reading.warn(caveat);
}

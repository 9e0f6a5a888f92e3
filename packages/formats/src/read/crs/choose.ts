// Which coordinate system a file is in, between what it declares, `--crs`, and what its numbers allow.
import { InputError } from '@sweepcover/graph-metric';
import { isFirstEdition, quote, type Reading } from '../reading.js';
import { fitsDegrees, looksLikeDegrees, type Scatter } from '../scatter.js';
import { type Projection, projectionOf } from './projection.js';

/** A system to convert from, a plane to leave as it is, or undefined where nothing says. */
export type Choice = Projection | 'plane' | undefined;

/** What the first edition took for degrees. All else was a plane. */
const FIRST_EDITION_DEGREES =
  /CRS:?(84|83|27)|^WGS ?84$|EPSG.*\b(4(?!087|088|647|839)\d{3}|6318|6668|6706|7844)$/i;

/** Whether the options say that nothing is to be converted. */
export function insistsOnPlane({ options: { crs, x, y } }: Reading): boolean {
  return crs === undefined ? (x ?? y) !== undefined : /^plane$/i.test(crs.trim());
}

function unconvertible({ name, problem, geographic }: Projection, mend?: string): InputError {
  const otherwise = geographic
    ? 'give --crs 4326 to take its degrees as they are'
    : `give ${geographic === undefined ? 'its .prj as --crs, or ' : ''}--crs plane to plan in its own units with no GPX or missions`;
  return new InputError(
    `the coordinate system ${quote(name)} cannot be converted exactly, as ${problem}; convert the file (ogr2ogr -t_srs EPSG:4326), or ${mend ?? otherwise}`,
    { option: 'crs' },
  );
}

/** The system of `--crs`, if it names one. */
async function givenProjection(reading: Reading): Promise<Projection | undefined> {
  const { crs } = reading.options;
  if (crs === undefined || insistsOnPlane(reading)) return undefined;
  const given = await projectionOf(crs);
  if (given.problem) throw unconvertible(given);
  return given;
}

function onPlane(name: string, why: string, reading: Reading): 'plane' {
  const stretch = /\b(3857|900913|102100)\b/.test(name)
    ? ', which Web Mercator stretches away from the equator'
    : '';
  reading.warn(`the crs ${quote(name)} ${why}, so distances are on a plane, in its units${stretch}`);
  return 'plane';
}

/** A floor plan often declares a projected system, as its editor asks for one. */
function tooSmall({ name }: Projection, positions: Scatter, reading: Reading): 'plane' {
  const mend = looksLikeDegrees(positions) ? '; if they are degrees, give --crs 4326' : '';
  reading.warn(`the numbers are too small for the crs ${quote(name)}, so they were read as a plane${mend}`);
  return 'plane';
}

function firstEditionChoice(declared: string | undefined, reading: Reading): Choice {
  if (declared === undefined || FIRST_EDITION_DEGREES.test(declared)) return undefined;
  return onPlane(declared, 'was not converted', reading);
}

/**
 * The system of the file of points. `saysDegrees` is for columns of latitude and longitude, and for GeoJSON: where
 * they fit, they are degrees, and a projected `--crs` is for the other files.
 */
export async function chooseForPoints(
  declared: string | undefined,
  positions: Scatter,
  saysDegrees: boolean,
  reading: Reading,
): Promise<Choice> {
  if (insistsOnPlane(reading)) return 'plane';
  if (isFirstEdition(reading)) return firstEditionChoice(declared, reading);
  const given = await givenProjection(reading);
  const own = declared === undefined ? undefined : await projectionOf(declared);
  const small = fitsDegrees(positions);
  const passOver = (reason: string): void => {
    if (!reading.options.network?.length) reading.warn(`--crs was not applied to the points, as ${reason}`);
  };
  if (own && !own.problem && (own.geographic ? small || !given : !small)) {
    if (given && given.name !== own.name) passOver(`their file declares ${quote(own.name)}`);
    return own;
  }
  if (given && !given.geographic && small && saysDegrees) return void passOver('they are degrees');
  if (given && !given.geographic && looksLikeDegrees(positions)) {
    const message = `x and y look like degrees, which ${quote(given.name)} is not in; if they are, give --crs 4326`;
    throw new InputError(message, { option: 'crs' });
  }
  if (given || !own) return given;
  if (!own.geographic && small) return tooSmall(own, positions, reading);
  if (own.local) return onPlane(own.name, 'is a local grid', reading);
  throw unconvertible(own);
}

/** What a file of roads or zones must know of the points that it goes with. */
export interface Frame {
  /** Whether the points are in degrees. Undefined where this file may decide. */
  readonly geographic: boolean | undefined;
  /** What they were converted from. */
  readonly projection?: Projection;
}

/** The system of a file of roads or zones. One that declares none, and is not in degrees, is in that of the points. */
export async function chooseBeside(
  declared: string | undefined,
  positions: Scatter,
  frame: Frame,
  reading: Reading,
): Promise<Choice> {
  if (isFirstEdition(reading)) return firstEditionChoice(declared, reading);
  const own = declared === undefined ? undefined : await projectionOf(declared);
  const small = fitsDegrees(positions);
  if (frame.geographic === false)
    return own && !own.geographic ? onPlane(own.name, 'is taken for that of the points', reading) : undefined;
  if (own && !own.geographic && small) return tooSmall(own, positions, reading);
  if (own && !own.problem) return own;
  const given = await givenProjection(reading);
  const fitting = [given, frame.projection].find((other) => other && other.geographic === small);
  if (!own || (fitting && fitting === given)) return fitting;
  if (own.geographic) throw unconvertible(own);
  if (frame.geographic) throw unconvertible(own, 'give its .prj as --crs, as the points are in degrees');
  return onPlane(own.name, 'cannot be converted exactly', reading);
}

import { InputError } from '@sweepcover/graph-metric';
import type { Projection } from '../crs/projection.js';
import { isFirstEdition, type Reading } from '../reading.js';
import { fitsDegrees, spanOf } from '../scatter.js';
import { type Coordinates, degreesProblem, metricOf, type Sites, signedLongitude } from '../sites.js';
import type { Config } from './gmns.js';
import type { Direction, Roads } from './roads.js';

/** A road: the vertices along it, and the length that its file gives it, if any. */
export interface Line {
  readonly vertices: readonly number[];
  readonly direction: Direction;
  readonly length?: number;
}

/** Roads that have their vertices, but no segments until it is known whether they are drawn in degrees. */
export interface Drawing {
  readonly roads: Roads;
  readonly lines: readonly Line[];
  readonly system: Coordinates['system'];
  /** The vertex of each node, by its id. */
  readonly nodes?: ReadonlyMap<string, number>;
  /** What the coordinates were converted from. */
  readonly projection?: Projection;
  readonly lengths?: Lengths;
  /** Whether its format says that a plane is in metres. */
  readonly inMetres?: boolean;
}

/** The column that the lengths come from, and what is known of their unit. */
export interface Lengths {
  readonly header: string;
  /** Whether the header or a `config.csv` names the unit. */
  readonly inMetres: boolean;
  /** The unit, if it is from a `config.csv`. The lines' lengths are yet to be converted from it. */
  readonly unit?: Config['unit'];
  /** Whether they are surely lengths, as in GMNS, and not costs of some other kind. */
  readonly areGmns: boolean;
}

/** Roads that span more than this are not presumed to be in degrees when the points are x and y. */
const WIDEST_TOWN = 5;

function mismatch(inDegrees: string, onPlane: string): InputError {
  const mend =
    'give the system of the other with --crs, or name the columns with --lat and --lon, or --x and --y';
  return new InputError(`the ${inDegrees} are in degrees, but the ${onPlane} are not; ${mend}`, {
    option: 'network',
  });
}

function checkRoadDegrees({ x, y }: Roads): void {
  x.forEach((longitude, vertex) => {
    const problem = degreesProblem(longitude, y[vertex]);
    if (problem?.swapped)
      throw new InputError(`in the roads, ${problem.text}; are latitude and longitude swapped?`, {
        option: 'network',
      });
    if (problem) throw mismatch('points', 'roads');
    x[vertex] = signedLongitude(longitude);
  });
}

/** Whether points and roads are in degrees. The file that says so decides for the one that does not. */
export function agreeOnDegrees(sites: Sites, { roads, system }: Drawing): boolean {
  const town =
    system === 'presumed degrees' &&
    fitsDegrees(roads) &&
    Math.max(spanOf(roads.x), spanOf(roads.y)) < WIDEST_TOWN;
  if (system === 'degrees' || town) {
    if (!fitsDegrees(sites) || (sites.system === 'plane' && !town)) throw mismatch('roads', 'points');
  }
  if (system === 'plane' && sites.system === 'degrees') throw mismatch('points', 'roads');
  if (system === 'plane' || sites.system === 'plane') return false;
  const geographic = system === 'degrees' || town || sites.system.endsWith('degrees');
  if (geographic) checkRoadDegrees(roads);
  return geographic;
}

/** The factor that makes metres of the lengths. `ratio` compares them with the roads as drawn. */
function scaleOf(ratio: number, lengths: Lengths, geographic: boolean, reading: Reading): number {
  const { header, inMetres, unit, areGmns } = lengths;
  const times = (scale: number): string =>
    `${Number((ratio * scale).toPrecision(2))} times the ${geographic ? 'metres' : 'lengths'} on the map`;
  const finding = `the lengths in ${JSON.stringify(header)} are ${times(1)}`;
  const config = areGmns && !unit ? ', or put the config.csv of the network beside it' : '';
  const mend = `give their unit in the header: length_m, length_km, length_mi or length_ft${config}`;
  const refusal = (problem: string): InputError =>
    new InputError(`${problem}; ${mend}`, { option: 'network', column: header });
  const isOff = (scale: number): boolean => ratio * scale < 0.5 || ratio * scale > 2.5;
  if (unit) {
    const conflict = `config.csv gives the unit ${unit.name}, in which the lengths are ${times(unit.metres)}`;
    if (geographic && isOff(unit.metres) && !isOff(1)) {
      reading.warn(`${conflict}; they were read as metres, which fit`);
      return 1;
    }
    if (geographic && isOff(unit.metres)) reading.warn(`${conflict}; if that is wrong, ${mend}`);
    reading.record({ lengthUnit: unit.name });
    return unit.metres;
  }
  if (inMetres) return 1;
  if (geographic ? ratio < 0.5 : areGmns && ratio < 0.01 && !isFirstEdition(reading)) throw refusal(finding);
  if (geographic && ratio > 2.5)
    reading.warn(`${finding}, and were read as metres; if they are not, ${mend}`);
  if (!geographic && ratio < 0.01 && /^(len|dist)/i.test(header))
    reading.warn(`${finding}, and were taken as they are; if they are in another unit, ${mend}`);
  return 1;
}

/** Adds the segments of every line. A length from the file is shared among them as they are drawn. */
export function measure({ roads, lines, lengths }: Drawing, geographic: boolean, reading: Reading): void {
  const direct = metricOf({ geographic, x: Float64Array.from(roads.x), y: Float64Array.from(roads.y) });
  const stepsOf = ({ vertices }: Line): number[] =>
    vertices.slice(1).map((vertex, i) => direct.distance(vertices[i], vertex));
  const sumOf = (steps: readonly number[]): number => steps.reduce((sum, step) => sum + step, 0);
  const ratios = lines
    .flatMap((line) => (line.length === undefined ? [] : line.length / sumOf(stepsOf(line))))
    .filter(Number.isFinite);
  const scale = lengths
    ? scaleOf(Float64Array.from(ratios).sort()[ratios.length >> 1], lengths, geographic, reading)
    : 1;
  for (const line of lines) {
    const { vertices, direction, length } = line;
    const steps = stepsOf(line);
    const drawn = sumOf(steps);
    steps.forEach((step, i) => {
      const share = drawn > 0 ? step / drawn : 1 / steps.length;
      roads.addSegment(
        vertices[i],
        vertices[i + 1],
        length === undefined ? step : scale * length * share,
        direction,
      );
    });
  }
}

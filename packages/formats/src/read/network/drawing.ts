import { InputError } from '@sweepcover/graph-metric';
import type { Reading } from '../reading.js';
import {
  type Coordinates,
  degreesProblem,
  fitsDegrees,
  metricOf,
  type Sites,
  signedLongitude,
  spanOf,
} from '../sites.js';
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
  /** The column that the lengths come from, and whether it names their unit. */
  readonly lengths?: { readonly header: string; readonly inMetres: boolean };
}

/** Roads that span more than this are not presumed to be in degrees when the points are x and y. */
const WIDEST_TOWN = 5;

function mismatch(inDegrees: string, onPlane: string): InputError {
  const mend =
    'convert one to the coordinates of the other, or name the columns with --lat and --lon, or --x and --y';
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

/** Lengths with no unit are metres on the globe. `ratios` compare them with the roads as drawn. */
function checkMetres(ratios: number[], header: string, reading: Reading): void {
  const ratio = Float64Array.from(ratios).sort()[ratios.length >> 1];
  const finding = `the lengths in ${JSON.stringify(header)} are ${Number(ratio?.toPrecision(2))} times the metres on the map`;
  const mend = 'give their unit in the header: length_m, length_km, length_mi or length_ft';
  if (ratio < 0.5) throw new InputError(`${finding}; ${mend}`, { option: 'network', column: header });
  if (ratio > 2.5) reading.warn(`${finding}, and were read as metres; if they are not, ${mend}`);
}

/** Adds the segments of every line. A length from the file is shared among them as they are drawn. */
export function measure({ roads, lines, lengths }: Drawing, geographic: boolean, reading: Reading): void {
  const direct = metricOf({ geographic, x: Float64Array.from(roads.x), y: Float64Array.from(roads.y) });
  const ratios: number[] = [];
  for (const { vertices, direction, length } of lines) {
    const steps = vertices.slice(1).map((vertex, i) => direct.distance(vertices[i], vertex));
    const drawn = steps.reduce((sum, step) => sum + step, 0);
    if (length !== undefined && drawn > 0) ratios.push(length / drawn);
    steps.forEach((step, i) => {
      const share = drawn > 0 ? step / drawn : 1 / steps.length;
      roads.addSegment(vertices[i], vertices[i + 1], length === undefined ? step : length * share, direction);
    });
  }
  if (geographic && lengths && !lengths.inMetres) checkMetres(ratios, lengths.header, reading);
}

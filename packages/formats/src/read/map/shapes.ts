// The lines and polygons of a map, in the coordinates of the points.
import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { type Content, openFile } from '../content.js';
import { chooseBeside, type Frame } from '../crs/choose.js';
import type { InputFile } from '../options.js';
import { inFile, quote, type Reading, readingBeside, tick } from '../reading.js';
import { degreesProblem } from '../sites.js';
import { isUsualName } from '../table/names.js';
import { convertShapes, runsOf, type Shape, scatterOf } from './corners.js';
import { cellOf, type Feature, linesOf, polygonsOf } from './layer.js';
import { layersOf } from './open-layers.js';

export type { Shape };

/** Undefined for a feature with no line or polygon. */
export function shapeOf(feature: Feature): Shape | undefined {
  const { number, properties } = feature;
  const [lines, polygons] = [linesOf(feature), polygonsOf(feature)];
  if (lines.length + polygons.length === 0) return undefined;
  const labels = (['name', 'id'] as const).flatMap((role) =>
    Object.keys(properties).flatMap((key) => (isUsualName(key, role) ? [cellOf(properties[key])] : [])),
  );
  return { number, label: labels.find(Boolean) ?? `feature ${number}`, lines, polygons };
}

function checkOnGlobe(shapes: readonly Shape[]): void {
  for (const shape of shapes) {
    for (const [x, y] of runsOf([shape]).flat()) {
      // A shape that crosses the 180th meridian may run on past it, to either side.
      const problem = degreesProblem(x < -180 ? x + 360 : x, y);
      if (!problem) continue;
      const mend = problem.swapped
        ? 'are latitude and longitude swapped?'
        : 'if it is not in degrees, give its system with --crs';
      throw new InputError(
        `the points are in degrees, but in ${quote(shape.label)} ${problem.text}; ${mend}`,
        { row: shape.number, option: 'crs' },
      );
    }
  }
}

/** The shapes of a file that is open. `reading` is that of this file, from `readingBeside`. */
export async function shapesOf(content: Content, frame: Frame, reading: Reading): Promise<Shape[]> {
  const all: Shape[][] = [];
  for (const layer of await layersOf(content, 'polygons', reading)) {
    const shapes = layer.features.flatMap((feature) => {
      tick(reading, feature.number);
      return shapeOf(feature) ?? [];
    });
    if (shapes.length === 0) continue;
    const others = layer.features.length - shapes.length;
    if (others > 0) reading.warn(`left out ${counted(others, 'feature')} with no line or polygon`);
    const choice = await chooseBeside(layer.crs, scatterOf(runsOf(shapes)), frame, reading);
    // GeoJSON has no way to say that it is a plane, so only another format can be known not to be one.
    const inDegrees = layer.crs !== undefined && choice === undefined && layer.format !== 'GeoJSON';
    if (frame.geographic === false ? inDegrees : choice === 'plane') {
      const [these, points] = inDegrees ? ['', ' not'] : [' not', ''];
      throw new InputError(
        `it is${these} in degrees, and the points are${points}; give the system of ${inDegrees ? 'the points' : 'this file'} with --crs`,
        { option: 'crs' },
      );
    }
    if (typeof choice === 'object') convertShapes(choice, shapes, reading);
    if (frame.geographic) checkOnGlobe(shapes);
    all.push(shapes);
  }
  return all.flat();
}

/** The lines and polygons of a map of any format, in the coordinates of the points that `frame` describes. */
export function readShapes(file: InputFile, frame: Frame, reading: Reading): Promise<Shape[]> {
  const name = file?.name ?? 'the map';
  const own = readingBeside(name, reading);
  return inFile(name, async () => shapesOf(await openFile(file, own), frame, own));
}

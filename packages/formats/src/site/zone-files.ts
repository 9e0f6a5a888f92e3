// The zones of `avoid` and `within`, in the coordinates of the points.
import { InputError } from '@sweepcover/graph-metric';
import type { Polygon, Zone } from '@sweepcover/site';
import { openFile } from '../read/content.js';
import type { Frame } from '../read/crs/choose.js';
import { type Shape, shapesOf } from '../read/map/shapes.js';
import type { InputFile } from '../read/options.js';
import { inFile, listOf, type Reading, readingBeside } from '../read/reading.js';
import { counted } from '../units.js';
import { type Fence, isGroundStationPlan, readFence } from './plan-fence.js';

type Side = 'avoid' | 'within';

/** A line that returns to its start counts, as GPX has no other way to draw an area. */
function polygonsOf({ polygons, lines }: Shape): Polygon[] {
  const loops = lines.filter((line) => line.length > 3 && String(line[0]) === String(line.at(-1)));
  return [...polygons, ...loops.map((loop) => [loop])];
}

function zonesOf(shapes: readonly Shape[], side: Side, file: string, reading: Reading): Zone[] {
  const zones = shapes.flatMap((shape): Zone[] => {
    const polygons = polygonsOf(shape);
    const name = shape.label === `feature ${shape.number}` ? `${shape.label} of ${file}` : shape.label;
    return polygons.length > 0 ? [{ name, inclusion: side === 'within', polygons }] : [];
  });
  const open = shapes.filter(
    (shape) => polygonsOf(shape).length < shape.polygons.length + shape.lines.length,
  );
  if (zones.length === 0) {
    const mend = open.length > 0 ? '; a line counts only if it ends where it starts' : '';
    throw new InputError(`it holds no polygons for --${side}${mend}`, { option: side });
  }
  if (open.length > 0) {
    const labels = open.map(({ label }) => label);
    reading.warn(
      `left out the lines of ${counted(open.length, 'feature')}, as they enclose nothing: ${listOf(labels, 5)}`,
    );
  }
  if (side === 'avoid' || zones.length === 1) return zones;
  return [{ name: file, inclusion: true, polygons: zones.flatMap(({ polygons }) => polygons) }];
}

function readZoneFile(file: InputFile, side: Side, frame: Frame, outer: Reading): Promise<Fence> {
  const name = file?.name ?? `the map to ${side === 'avoid' ? 'avoid' : 'stay within'}`;
  const short = String(name).replace(/^.*[\\/]/, '');
  const reading = readingBeside(name, outer);
  return inFile(name, async () => {
    const content = await openFile(file, reading);
    if (content.kind !== 'json' || !isGroundStationPlan(content.json))
      return {
        zones: zonesOf(await shapesOf(content, frame, reading), side, short, reading),
        rallyPoints: [],
      };
    if (frame.geographic) return readFence(content.json, short, reading);
    throw new InputError(
      'it is in degrees, and the points are not; give the system of the points with --crs',
      {
        option: 'crs',
      },
    );
  });
}

/** Each once, as when one fence is given on both sides, or again with the plan that records it. */
function distinct<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** The zones that were given as data, and for each file, its own. */
export async function readZones(
  frame: Frame,
  reading: Reading,
): Promise<Fence & { readonly files: readonly (Fence & Pick<InputFile, 'name'>)[] }> {
  const { zones = [], rallyPoints = [] } = reading.options;
  const files: (Fence & Pick<InputFile, 'name'>)[] = [];
  for (const side of ['within', 'avoid'] as const) {
    for (const file of reading.options[side] ?? [])
      files.push({ ...(await readZoneFile(file, side, frame, reading)), name: file.name });
  }
  return {
    zones: distinct([...zones, ...files.flatMap((file) => file.zones)]),
    rallyPoints: distinct([...rallyPoints, ...files.flatMap((file) => file.rallyPoints)]),
    files,
  };
}

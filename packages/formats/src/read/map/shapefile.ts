// Shapefiles, after Esri's technical description. The libraries for them drop a ring or the end of a damaged file in
// silence, and read a projection that they do not know as none.
import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { checkLimit } from '../limits.js';
import type { InputFile } from '../options.js';
import { type Reading, tick } from '../reading.js';
import { sidecar, sidecarText } from '../sidecars.js';
import { damaged, viewOf, withinBytes } from './binary.js';
import { readDbf } from './dbf.js';
import type { Corner, Feature, Layer, LayerEntry, Purpose } from './layer.js';
import { RingNester } from './rings.js';

const HEADER_LENGTH = 100;
const WHAT = 'the shapefile';
/** By the last digit of the type. The tens add heights or measures, which follow what is read here. */
const HOLDS: Readonly<Record<number, Purpose>> = { 1: 'points', 3: 'lines', 5: 'polygons', 8: 'points' };
const MULTIPATCH = 31;

function cornersAt(record: DataView, offset: number, count: number): Corner[] {
  if (count < 0 || offset + 16 * count > record.byteLength) throw damaged(WHAT);
  return Array.from({ length: count }, (_, i) => [
    record.getFloat64(offset + 16 * i, true),
    record.getFloat64(offset + 16 * i + 8, true),
  ]);
}

function geometryOf(record: DataView, nester: RingNester): object | null {
  const type = record.getInt32(0, true);
  if (type === 0) return null;
  if (type === MULTIPATCH)
    throw new InputError('the shapefile holds 3D surfaces; convert them: ogr2ogr -nlt MULTIPOLYGON');
  if (type > 28 || !HOLDS[type % 10]) throw damaged(WHAT);
  if (type % 10 === 1) return { type: 'MultiPoint', coordinates: cornersAt(record, 4, 1) };
  // The count follows the bounding box.
  const count = record.getInt32(36, true);
  if (type % 10 === 8) return { type: 'MultiPoint', coordinates: cornersAt(record, 40, count) };
  if (count < 0) throw damaged(WHAT);
  const corners = cornersAt(record, 44 + 4 * count, record.getInt32(40, true));
  const starts = Array.from({ length: count }, (_, part) => record.getInt32(44 + 4 * part, true));
  if (starts.some((start, part) => start < (starts[part - 1] ?? 0) || start > (part ? corners.length : 0)))
    throw damaged(WHAT);
  const parts = starts.map((start, part) => corners.slice(start, starts[part + 1]));
  if (type % 10 === 3) return { type: 'MultiLineString', coordinates: parts };
  return { type: 'MultiPolygon', coordinates: nester.nestByWinding(parts) };
}

/** Where the records start. A file that was edited in place has them out of order, and only its index says so. */
function* offsetsOf(file: DataView, index: Uint8Array | undefined): Generator<number> {
  const end = 2 * file.getInt32(24);
  if (end > file.byteLength || end < HEADER_LENGTH) throw damaged(WHAT);
  if (index) for (let at = HEADER_LENGTH; at < index.length; at += 8) yield 2 * viewOf(index).getInt32(at);
  else for (let at = HEADER_LENGTH; at < end; at += 8 + 2 * file.getInt32(at + 4)) yield at;
}

function geometriesOf(bytes: Uint8Array, index: Uint8Array | undefined, reading: Reading): (object | null)[] {
  const file = viewOf(bytes);
  const nester = new RingNester();
  const geometries: (object | null)[] = [];
  let total = 0;
  for (const at of offsetsOf(file, index)) {
    const length = 2 * file.getInt32(at + 4);
    total += length;
    if (length < 4 || at + 8 + length > bytes.length || total > bytes.length) throw damaged(WHAT);
    checkLimit('corners', total / 16);
    tick(reading, geometries.length);
    checkLimit(
      'features',
      geometries.push(geometryOf(viewOf(bytes.subarray(at + 8, at + 8 + length)), nester)),
    );
  }
  return geometries;
}

async function shapefileLayer(file: InputFile, reading: Reading): Promise<Layer> {
  const [index, table, crs] = [
    await sidecar(file, 'shx'),
    await sidecar(file, 'dbf'),
    await sidecarText(file, 'prj'),
  ];
  const geometries = withinBytes(WHAT, () => geometriesOf(file.bytes, index, reading));
  if (!table) reading.warn('the shapefile has no .dbf beside it, so its features have no properties');
  const codePage = await sidecarText(file, 'cpg');
  const records = table && withinBytes('the .dbf', () => readDbf(table, codePage, reading));
  if (records && records.length !== geometries.length) {
    const counts = `${counted(geometries.length, 'shape')}, and its .dbf ${counted(records.length, 'record')}`;
    throw new InputError(`the shapefile has ${counts}; export them again, together`);
  }
  const features = geometries.flatMap((geometry, at): Feature[] => {
    const properties = records ? records[at] : {};
    return properties ? [{ number: at + 1, geometry, properties }] : [];
  });
  return { format: 'shapefile', features, crs };
}

/** `file` is the `.shp`, with the rest beside it. */
export function shapefileEntry(name: string, file: InputFile, reading: Reading): LayerEntry {
  const type = withinBytes(WHAT, () => viewOf(file.bytes).getInt32(32, true));
  return { name, holds: HOLDS[type % 10] ?? 'all', open: () => shapefileLayer(file, reading) };
}

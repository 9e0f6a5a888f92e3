// The points of a map, whatever its format.
import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { insistsOnPlane } from '../crs/choose.js';
import { gatherSites, refusalOf } from '../gather.js';
import { checkLimit } from '../limits.js';
import { isEdge, isOnGlobe, isRouteGraph } from '../network/route-graph.js';
import { isFirstEdition, listOf, quote, type Reading, tick } from '../reading.js';
import { presumedSystem } from '../scatter.js';
import { pointLimit, refuseColumns, type Sites, type System } from '../sites.js';
import { isUsualName } from '../table/names.js';
import { Notation } from '../table/numbers.js';
import { checkDegrees, type Positions } from '../table/positions.js';
import { attributeColumns } from '../table/rule-columns.js';
import { cellOf, type Feature, featureError, type Layer, partsOf, readPosition } from './layer.js';
import { propertyTable } from './properties.js';
import { type Shape, shapeOf } from './shapes.js';

/** A point of a feature, or the lines and polygons of one. */
interface MapRecord extends Omit<Feature, 'geometry'> {
  readonly position: readonly [number, number];
  readonly shape?: Shape;
}

/** In a map, the options that pick coordinates count the numbers of a position. */
function isSwapped({ options }: Reading): boolean {
  const orders = (['lon', 'x', 'lat', 'y'] as const).flatMap((option, index) => {
    const asked = options[option];
    if (asked === undefined) return [];
    if (asked === '1' || asked === '2') return [asked !== (index < 2 ? '1' : '2')];
    throw new InputError(
      `in a map --${option} is 1 or 2, the first or second number of a position, but is ${quote(asked)}`,
      { option },
    );
  });
  if (new Set(orders).size > 1)
    throw new InputError('one number of a position cannot be both coordinates', { option: 'lat' });
  return orders[0] ?? options.axisOrder === 'lat,lon';
}

function positionOf(position: unknown, feature: number, reading: Reading): readonly [number, number] {
  try {
    return readPosition(position, feature);
  } catch (error) {
    refusalOf(reading)(() => error as InputError);
    return [Number.NaN, Number.NaN];
  }
}

/** Where the points have ids, a shape with none gets one, as a blank would cost them theirs. */
function withIds(shapes: MapRecord[], points: readonly MapRecord[], { options }: Reading): MapRecord[] {
  const keys = Object.keys(points[0]?.properties ?? {});
  const key = keys.find((name) => (options.id === undefined ? isUsualName(name, 'id') : name === options.id));
  if (key === undefined || shapes.length === 0 || cellOf(points[0].properties[key]) === '') return shapes;
  const taken = new Set([...points, ...shapes].map(({ properties }) => cellOf(properties[key])));
  return shapes.map((record) => {
    if (cellOf(record.properties[key]) !== '') return record;
    const label = record.shape?.label ?? '';
    const id = taken.has(label) ? `${label} ${record.number}` : label;
    taken.add(id);
    return { ...record, properties: { ...record.properties, [key]: id } };
  });
}

/** The points, and after them the shapes. Each part of a feature gets all its properties, and an id of its own. */
function recordsOf({ features, table }: Layer, reading: Reading): MapRecord[] {
  const [points, shapes]: MapRecord[][] = [[], []];
  const [skipped, several]: number[][] = [[], []];
  let drawn = false;
  for (const feature of features) {
    const { number, geometry, properties } = feature;
    tick(reading, number);
    // A row with no geometry is a row with no position, which keeps its place in the count.
    const positions = table && !geometry ? [undefined] : partsOf(geometry, 'Point', number);
    const shape = reading.wantsShapes ? shapeOf(feature) : undefined;
    checkLimit(pointLimit(reading), points.length + positions.length);
    if (positions.length === 0 && !shape) skipped.push(number);
    drawn ||= positions.length === 0 && !shape && Boolean(geometry);
    if (positions.length > 1) several.push(number);
    const id = positions.length + Number(Boolean(shape)) > 1 ? cellOf(properties.id) : '';
    positions.forEach((position, index) => {
      const own = id ? { ...properties, id: `${id}.${index + 1}` } : properties;
      const read =
        table && !geometry ? ([Number.NaN, Number.NaN] as const) : positionOf(position, number, reading);
      points.push({ number, position: read, properties: own });
    });
    if (shape)
      shapes.push({ number, properties, shape, position: shape.polygons[0]?.[0][0] ?? shape.lines[0][0] });
  }
  const noun = table ? 'row' : 'feature';
  if (points.length + shapes.length === 0) {
    const mend = '; to cover its lines and areas give --spacing, or if they are roads, give it as --network';
    throw new InputError(
      `it holds no points${skipped.length > 0 ? mend : ''}`,
      skipped.length > 0 ? { option: 'spacing' } : {},
    );
  }
  const hint = drawn ? '; to cover lines and areas, give --spacing' : '';
  if (skipped.length > 0)
    reading.warn(
      `left out ${counted(skipped.length, noun)} with no point: ${noun} ${listOf(skipped, 5)}${hint}`,
    );
  if (several.length > 0)
    reading.warn(`each of the several points of ${noun} ${listOf(several, 5)} counts as a place of its own`);
  return [...points, ...withIds(shapes, points, reading)];
}

function swapAxes({ lines, polygons }: Shape): void {
  for (const corners of [...lines, ...polygons.flat()]) for (const corner of corners) corner.reverse();
}

function checkMapDegrees(positions: Positions, records: readonly MapRecord[], reading: Reading): void {
  checkDegrees(
    positions,
    (record, { axis, text, swapped }) => {
      const mend = swapped
        ? 'if latitude and longitude are swapped, give --lat 1 --lon 2'
        : 'mend it, or if these are not degrees, give their system with --crs, or --x 1 --y 2 for a plane';
      return featureError(records[record].number, `${text}; ${mend}`, axis);
    },
    refusalOf(reading),
  );
}

export async function readMapSites(layer: Layer, reading: Reading): Promise<Sites> {
  const { options } = reading;
  const isGraph = !isFirstEdition(reading) && isRouteGraph(layer);
  if (isGraph && !options.network?.length)
    reading.warn(
      'it is a route graph, and only its nodes were read; to keep to its edges, give it as --network too',
    );
  const records = recordsOf(
    isGraph ? { ...layer, features: layer.features.filter((feature) => !isEdge(feature)) } : layer,
    reading,
  );
  if ((options.x ?? options.y) !== undefined || insistsOnPlane(reading))
    refuseColumns(reading, 'a map on a plane', ['lat', 'lon']);
  if (!layer.table) refuseColumns(reading, 'a map, which has its own positions,', ['position']);
  const swapped = isSwapped(reading);
  const [x, y] = (swapped ? [1, 0] : [0, 1]).map((axis) =>
    Float64Array.from(records, ({ position }) => position[axis]),
  );
  if (swapped) for (const { shape } of records) if (shape) swapAxes(shape);
  // A route graph's numbers are a floor's metres, whatever its editor made it declare.
  const isFloor = isGraph && !isOnGlobe(layer, { x, y });
  const crs = isFloor ? undefined : layer.crs;
  const saysDegrees = !isFloor && (Boolean(layer.saysDegrees) || (options.lat ?? options.lon) !== undefined);
  const inDegrees = crs === undefined || /4326|CRS:?84/.test(crs.slice(-20));
  if (saysDegrees && inDegrees && !insistsOnPlane(reading) && options.crs === undefined)
    checkMapDegrees({ x, y }, records, reading);
  const presume = (positions: Positions): System => {
    if (isFloor || !saysDegrees) return isFloor ? 'plane' : presumedSystem(positions);
    checkMapDegrees(positions, records, { ...reading, options: {} });
    return 'degrees';
  };
  const table = propertyTable(records, layer, reading);
  const position = layer.table ? [layer.table.position] : [];
  return gatherSites(
    {
      x,
      y,
      rows: records.map(({ number }) => number),
      noun: table.noun,
      columns: table.read(attributeColumns(table, reading, position), 'points'),
      notation: new Notation(table.dialect, reading),
      used: Object.fromEntries(position.map((index) => ['position', table.headers[index]])),
      format: layer.format,
      crs,
      saysDegrees,
      shapes: reading.wantsShapes ? records.map(({ shape }) => shape) : undefined,
      presume,
    },
    reading,
  );
}

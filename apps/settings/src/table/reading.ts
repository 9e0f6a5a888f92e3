// How the file of points is read. A saved plan records these.
import { choice, type Group, NUMBER, SWITCH, verbatim } from '../setting.js';

const COLUMN = verbatim('column');

export const READING = {
  id: { ...COLUMN, label: 'Id', help: 'the ids of the points' },
  name: { ...COLUMN, label: 'Name', help: 'their names' },
  lat: { ...COLUMN, label: 'Latitude', help: 'their latitudes' },
  lon: { ...COLUMN, label: 'Longitude', help: 'their longitudes' },
  x: { ...COLUMN, label: 'X', help: 'their x, on a plane or in --crs' },
  y: { ...COLUMN, label: 'Y', help: 'their y, on a plane or in --crs' },
  position: { ...COLUMN, label: 'Position', help: 'both coordinates in one cell: "48.2, 16.3" or WKT' },
  axisOrder: {
    ...choice('order', ['lat,lon', 'lon,lat']),
    label: 'Axis order',
    help: 'which of the two comes first',
  },
  crs: {
    ...verbatim('text', 'system'),
    label: 'Coordinate system',
    help: 'for files that declare none: an EPSG code, a .prj, or plane',
  },
  skipBadRows: {
    ...SWITCH,
    label: 'Skip bad rows',
    help: 'leave out rows with blank or unreadable coordinates',
  },
  weight: { ...COLUMN, label: 'Weight', help: 'what each is worth' },
  dwellColumn: { ...COLUMN, label: 'Column of times on site', help: 'the time spent at each' },
  periodColumn: { ...COLUMN, label: 'Column of periods', help: 'the longest that each may wait' },
  requiredColumn: { ...COLUMN, label: 'Column of required points', help: 'whether each must be covered' },
  missingWeight: { ...NUMBER, label: 'Blank weight', help: 'the weight of a point whose cell is blank' },
  decimal: {
    ...choice('mark', ['point', 'comma']),
    label: 'Decimal mark',
    help: 'the decimal mark, where 1,234 could be either number',
  },
  encoding: {
    ...verbatim('text', 'name'),
    label: 'Encoding',
    help: 'the encoding of text that does not mark it: shift_jis',
  },
  sheet: { ...verbatim('text', 'sheet'), label: 'Sheet', help: 'the sheet of a workbook, by name or number' },
  layer: { ...verbatim('text', 'layer'), label: 'Layer', help: 'the layer of a GeoPackage or zip file' },
  costs: {
    ...choice('matrix', ['durations', 'distances']),
    label: 'Costs',
    help: "which matrix of a routing server's reply to use",
  },
  travel: {
    ...choice('by', ['car', 'bike', 'foot', 'any']),
    label: 'Travel by',
    help: "who travels roads that have OpenStreetMap's tags; any keeps every line",
  },
  networkLayer: { ...verbatim('text', 'layer'), label: 'Layer of the roads', help: 'the layer of the roads' },
} as const satisfies Group;

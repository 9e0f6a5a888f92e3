// Formats that are known and not read, each with a way to convert it.
import { InputError } from '@sweepcover/graph-metric';

const byGdal = (what: string, file: string): string =>
  `it is ${what}, which is not read; convert it with QGIS, or: ogr2ogr out.gpkg ${file}`;
const packed = (how: string): string => `it is compressed with ${how}; unpack it first`;

/** By the first bytes, as Latin-1. */
const SIGNATURES: readonly (readonly [start: RegExp, advice: string])[] = [
  [/^\xd0\xcf.\xe0/, 'it is an xls workbook, or has a password; save it as plain xlsx or CSV'],
  [
    /^.{6}OSMHeader/s,
    'it is an OpenStreetMap .pbf, which is not read; convert it: osmium cat in.pbf -o out.osm',
  ],
  [/^BZh\d1AY/, packed('bzip2')],
  [/^\xfd7zXZ/, packed('xz')],
  [/^7z\xbc\xaf/, packed('7-Zip')],
  [/^Rar!\W/, packed('RAR')],
  [/^\(\xb5\/\xfd/, packed('zstd')],
  [/^PAR1[^ -~]/, byGdal('Parquet', 'in.parquet')],
  [/^fgb[^ -~]/, byGdal('FlatGeobuf', 'in.fgb')],
  [/^(AC10\d\d\0|\s*0\r?\nSECTION)/, byGdal('a CAD drawing', 'in.dxf')],
  [/^%PDF-/, 'it is a PDF, which is not read; save its table as CSV or xlsx'],
  [
    /^(\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|P5\s)/,
    'it is an image; for a floor map, give its .yaml as --network',
  ],
];

const MEMBERS: readonly (readonly [name: RegExp, advice: string])[] = [
  [/^content\.xml$/, 'it is an OpenDocument sheet, which is not read; save it as xlsx or CSV'],
  [/^xl\/workbook\.bin$/, 'it is an xlsb workbook, which is not read; save it as xlsx or CSV'],
  [/^Index\/.*\.iwa$/, 'it is a Numbers sheet, which is not read; export it as xlsx or CSV'],
  [/\.gdbtable$/i, byGdal('a file geodatabase', 'in.gdb')],
  [/\.(tab|mif)$/i, byGdal("MapInfo's format", 'in.tab')],
];

const YAML_LINE = /^\s*(- +)?["']?[\w .-]+["']?:( |$)|^\s*- |^---/;

/** A shapefile's own table: its version, then a date, and later the end of its fields. */
function isDbf(bytes: Uint8Array): boolean {
  const headerLength = bytes[8] + 256 * bytes[9];
  return bytes[0] === 3 && bytes[2] <= 12 && bytes[3] <= 31 && bytes[headerLength - 1] === 0x0d;
}

export function refuseUnreadBytes(bytes: Uint8Array): void {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new InputError(packed('gzip'));
  if (isDbf(bytes)) throw new InputError("it is a shapefile's .dbf; give its .shp, with this beside it");
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const advice = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (advice) throw new InputError(advice);
}

export function refuseUnreadArchive(names: readonly string[]): void {
  const advice = MEMBERS.find(([member]) => names.some((name) => member.test(name)))?.[1];
  if (advice) throw new InputError(advice);
}

/** `start` is the start of a text that is of no kind that is read, unless it is a table. */
export function refuseUnreadText(start: string, name = ''): void {
  if (/^(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[/.test(start))
    throw new InputError('it is a .prj, which holds no places; give its .shp, or give it as --crs');
  const lines = start.split('\n', 40).filter((line) => !/^\s*(#|$)/.test(line));
  const keyed = lines.filter((line) => YAML_LINE.test(line.slice(0, 200))).length;
  const least = /\.ya?ml$/i.test(name) ? 1 : Math.max(2, 0.9 * lines.length);
  if (keyed < least || (least > 1 && !YAML_LINE.test(lines[0].slice(0, 200)))) return;
  if (/^resolution:/m.test(start) && /^image:/m.test(start))
    throw new InputError('it is a floor map, which holds no places; give it as --network', {
      option: 'network',
    });
  throw new InputError(
    'it is YAML, which is not read; convert it to a JSON list of records: yq -o json in.yaml',
  );
}

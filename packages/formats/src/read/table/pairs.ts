// Both coordinates in one cell.
import { isWkt } from '../map/wkt.js';
import { parseDegrees } from './degrees.js';
import { isOtherName, plainName } from './names.js';
import { parseDecimal } from './numbers.js';

export interface Pair {
  readonly first: number;
  readonly second: number;
  /** Whether letters such as N and E showed that `first` is the latitude. */
  readonly lettered: boolean;
}

const LONGEST_PAIR = 120;
/** In the order of trial: with a semicolon or a space between them, the numbers may have decimal commas. */
const PARTINGS = [/\s*[;/|]\s*/, /,\s+/, /\s*,\s*/, /\s+/, /(?<=[NSns])\s*(?=[\d-])|\s+(?=[EW]\s*\d)/];
const POSITION_NAMES =
  /^(geo|gps|map|mapped|geocoded)?(location|position|coords?|coordinates?|point|loc|lat(itude)?(lon|lng|long|longitude)|(lon|lng|long|longitude)lat(itude)?|column|reference|koordinaten|coordonnees|coordenadas|coordinate|координаты|坐标|座標)(\d|2d|gps|geo|wgs84)?$|^gps$/;

const decimal = (text: string): number =>
  parseDecimal(text.replace(',', '.').replace('−', '-').replace(/°$/, ''));

function pairOf([one, other]: readonly string[]): Pair | undefined {
  const [first, second] = [decimal(one), decimal(other)];
  if (!Number.isNaN(first + second)) return { first, second, lettered: false };
  const lettered = /[NSEW]/i.test(one) && /[NSEW]/i.test(other);
  for (const [north, east] of lettered
    ? [
        [one, other],
        [other, one],
      ]
    : [[one, other]]) {
    const pair = { first: parseDegrees(north, 'lat'), second: parseDegrees(east, 'lon'), lettered };
    if (!Number.isNaN(pair.first + pair.second)) return pair;
  }
  return undefined;
}

/** The two numbers of `48.2, 16.3`, `[16.3, 48.2]`, `48°12'N 16°18'E`, or an address that ends in `(48.2, 16.3)`. */
export function parsePair(cell: string): Pair | undefined {
  const end = cell.slice(-LONGEST_PAIR).replace(/[（），；]/g, (wide) => wide.normalize('NFKC'));
  const body = /[([]([^()[\]]*)[)\]]$/.exec(end)?.[1] ?? (cell.length <= LONGEST_PAIR ? end : '');
  for (const parting of PARTINGS) {
    const parts = body.trim().split(parting);
    const pair = parts.length === 2 && pairOf(parts);
    if (pair) return pair;
  }
  return undefined;
}

/** Whether a cell shows by itself that it is a position. `3,4` and `12 30` could be many things. */
export function holdsPosition(cell: string): boolean {
  if (isWkt(cell)) return true;
  return (
    /\d[.,]\d.*\d[.,]\d|[NS].*[EW]|[EW].*[NS]/.test(cell.slice(-LONGEST_PAIR)) &&
    parsePair(cell) !== undefined &&
    !/^\d+([.,]\d{3})+([.,]\d+)?$/.test(cell)
  );
}

export function namesPosition(header: string): boolean {
  return POSITION_NAMES.test(plainName(header)) || orderInHeader(header) !== undefined;
}

/** The order that a header such as `lng_lat` or `Location (lat, lon)` states. */
export function orderInHeader(header: string): 'lat,lon' | 'lon,lat' | undefined {
  const text = header.slice(0, 100).normalize('NFKC');
  const parts = text.split(/[\s,;/()_-]+/);
  const [lat, lon] = (['lat', 'lon'] as const).map((role) => {
    const english = text.search(role === 'lat' ? /lat/i : /lo?ng|lon/i);
    const other = parts.find((part) => isOtherName(part, role));
    return english >= 0 || other === undefined ? english : text.indexOf(other);
  });
  if (/^\W*x\W*y\W*$|\(x\W*y\)/i.test(text)) return 'lon,lat';
  if (lat < 0 || lon < 0) return undefined;
  return lat < lon ? 'lat,lon' : 'lon,lat';
}

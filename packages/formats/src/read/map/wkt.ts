// Geometries in well-known text.
import { checkLimit } from '../limits.js';
import { parseDecimal } from '../table/numbers.js';

const TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
];
/** How many brackets deep the positions of each type lie. */
const DEPTHS = [1, 1, 2, 1, 2, 3];
const START =
  /^(?:SRID=(\d+);\s*)?(?=((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON)\s*(Z|M|ZM)?\s*(\(|EMPTY$))/i;

export function isWkt(cell: string): boolean {
  return START.test(cell.slice(0, 80));
}

/** The code of a text such as `SRID=32632;POINT (…)`. */
export function sridOf(cell: string): string | undefined {
  return START.exec(cell.slice(0, 80))?.[1];
}

class Malformed extends Error {}

class WktParser {
  private readonly pattern = /\s*([(),]|[^\s(),]+|$)/y;
  private token = '';

  constructor(private readonly text: string) {
    this.pattern.lastIndex = START.exec(text.slice(0, 80))?.[0].length ?? 0;
    this.next();
  }

  whole(): object {
    const geometry = this.geometry(0);
    if (this.token !== '') throw new Malformed();
    return geometry;
  }

  private next(): string {
    const { token } = this;
    this.token = this.pattern.exec(this.text)?.[1].toUpperCase() ?? '';
    return token;
  }

  private accept(token: string): boolean {
    return this.token === token && this.next() === token;
  }

  private list<T>(item: () => T): T[] {
    if (this.accept('EMPTY')) return [];
    if (!this.accept('(')) throw new Malformed();
    const items = [item()];
    while (this.accept(',')) items.push(item());
    if (!this.accept(')')) throw new Malformed();
    return items;
  }

  private position(): number[] {
    const numbers: number[] = [];
    while (!/^[(),]?$/.test(this.token) && numbers.length < 5) numbers.push(parseDecimal(this.next()));
    if (numbers.length < 2 || numbers.length > 4 || Number.isNaN(numbers[0] + numbers[1]))
      throw new Malformed();
    return numbers;
  }

  private nested(depth: number): unknown[] {
    return depth === 0 ? this.position() : this.list(() => this.nested(depth - 1));
  }

  private geometry(level: number): object {
    checkLimit('levels of nesting', level);
    const word = this.next().replace(/(ZM|Z|M)$/, '');
    const index = TYPES.findIndex((name) => name.toUpperCase() === word);
    const type = TYPES[index];
    if (!type) throw new Malformed();
    if (/^(ZM|Z|M)$/.test(this.token)) this.next();
    if (type === 'GeometryCollection') return { type, geometries: this.list(() => this.geometry(level + 1)) };
    // The points of a multi-point may each have brackets of their own.
    const point = (): unknown => (this.token === '(' ? this.nested(1)[0] : this.position());
    const coordinates = type === 'MultiPoint' ? this.list(point) : this.nested(DEPTHS[index]);
    if (type === 'Point' && coordinates.length > 1) throw new Malformed();
    return { type, coordinates: type === 'Point' ? (coordinates[0] ?? []) : coordinates };
  }
}

/** The geometry as GeoJSON has it. Undefined if the text is none, or has curves. */
export function parseWkt(text: string): object | undefined {
  try {
    return new WktParser(text).whole();
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

// Geometries in well-known binary, as a GeoPackage wraps them.
import { InputError } from '@sweepcover/graph-metric';
import { checkLimit } from '../limits.js';
import { damaged, viewOf, withinBytes } from './binary.js';

const WHAT = 'a geometry of the GeoPackage';
const TYPES = ['Point', 'LineString', 'Polygon'];
/** The bytes of the envelope, by bits 1 to 3 of the flags. */
const ENVELOPES = [0, 32, 48, 48, 64];
const EMPTY = 0x10;

class WkbParser {
  constructor(
    private readonly view: DataView,
    private at: number,
  ) {}

  /** Multi-geometries come back as collections. */
  geometry(level: number): object {
    checkLimit('levels of nesting', level);
    const little = this.view.getUint8(this.at++) === 1;
    const code = this.whole(little);
    // The thousands add heights, measures or both; older writers set the two highest bits for them.
    const [kind, extra] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const size = 8 * (2 + Math.ceil(extra / 2) + (code >>> 31) + ((code >>> 30) & 1));
    const position = (): number[] => {
      this.at += size;
      return [0, 8].map((offset) => this.view.getFloat64(this.at - size + offset, little));
    };
    const line = (): number[][] => this.list(little, position);
    if (kind >= 8 && kind <= 17)
      throw new InputError(
        'the GeoPackage has curves; convert them: ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg in.gpkg',
      );
    if (kind < 1 || kind > 7) throw damaged(WHAT);
    if (kind > 3)
      return { type: 'GeometryCollection', geometries: this.list(little, () => this.geometry(level + 1)) };
    const coordinates = kind === 1 ? position() : kind === 2 ? line() : this.list(little, line);
    return { type: TYPES[kind - 1], coordinates };
  }

  private whole(little: boolean): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, little);
  }

  private list<T>(little: boolean, item: () => T): T[] {
    const items: T[] = [];
    for (let count = this.whole(little); count > 0; count--) items.push(item());
    return items;
  }
}

/** Null for a geometry that is missing or empty. */
export function parseGeoPackageBlob(blob: unknown): object | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50) throw damaged(WHAT);
  const envelope = ENVELOPES[(blob[3] >> 1) & 7];
  if (envelope === undefined) throw damaged(WHAT);
  return blob[3] & EMPTY
    ? null
    : withinBytes(WHAT, () => new WkbParser(viewOf(blob), 8 + envelope).geometry(0));
}

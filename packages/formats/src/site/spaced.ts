// The areas and lines among the records of a file, as records of points.
import type { Corner } from '@sweepcover/site';
import { checkLimit } from '../read/limits.js';
import { pickRecords, type Sites } from '../read/sites.js';

export interface Spaced {
  readonly sites: Sites;
  /** For each point, the record that it came from. */
  readonly sources: readonly number[];
}

/** A mark to put between an id and a number, such that no id that is made with it can be taken already. */
function separatorFor(ids: readonly string[], spread: ReadonlyMap<number, readonly Corner[]>): string {
  const stems = new Set([...spread.keys()].map((record) => ids[record]));
  let mark = '-';
  const clashes = (id: string): boolean => {
    const at = id.lastIndexOf(mark);
    return at >= 0 && stems.has(id.slice(0, at)) && /^\d+$/.test(id.slice(at + mark.length));
  };
  while (ids.some(clashes)) mark += '-';
  return mark;
}

/** `spread` has the points of each record that is a shape. They take its attributes, and share its weight. */
export function withSpread(given: Sites, spread: ReadonlyMap<number, readonly Corner[]>): Spaced {
  const { ids, weights, required } = given.attributes;
  const sources = ids.flatMap((_, record) => spread.get(record)?.map(() => record) ?? record);
  if (spread.size === 0) return { sites: given, sources };
  checkLimit('points', sources.length);
  const picked = pickRecords(given, sources);
  const mark = separatorFor(ids, spread);
  const own = [...picked.attributes.ids];
  let number = 0;
  sources.forEach((record, point) => {
    const corners = spread.get(record);
    if (!corners) return;
    number = sources[point - 1] === record ? number + 1 : 1;
    [picked.x[point], picked.y[point]] = corners[number - 1];
    own[point] = `${ids[record]}${mark}${number}`;
  });
  const needed = new Set(required);
  const attributes = {
    ...picked.attributes,
    ids: own,
    ...(weights && {
      weights: Float64Array.from(sources, (record) => weights[record] / (spread.get(record)?.length ?? 1)),
    }),
    ...(required && { required: own.filter((_, point) => needed.has(ids[sources[point]])) }),
  };
  return { sites: { ...picked, attributes }, sources };
}

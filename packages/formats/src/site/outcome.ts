// What became of the points and shapes of a file on a site.
import { InputError } from '@sweepcover/graph-metric';
import type { Stranded } from '@sweepcover/site';
import { listOf, quote, type Reading } from '../read/reading.js';
import type { Sites } from '../read/sites.js';
import { counted } from '../units.js';
import type { LeftOut, SpacedShape } from './facts.js';
import type { SiteGauge } from './gauge/site-gauge.js';
import type { Spaced } from './spaced.js';

const MOST_REASONS = 5;

function leftOutAt({ x, y, attributes: { ids, names } }: Sites, record: number, reason: string): LeftOut {
  return {
    id: ids[record],
    ...(names?.[record] && { name: names[record] }),
    position: [x[record], y[record]],
    reason,
  };
}

/** The points that are stranded, and the shapes that have none in the open. `given` has the shapes as records. */
export function leftOutOf(
  given: Sites,
  { sites, sources }: Spaced,
  stranded: readonly Stranded[],
  gauge: () => SiteGauge,
): LeftOut[] {
  const walls = new Map<Stranded['wall'], string>();
  const points = stranded.map(({ point, wall }) => {
    if (wall && !walls.has(wall)) walls.set(wall, gauge().whyWalledOff(wall));
    return leftOutAt(sites, point, walls.get(wall) ?? gauge().whyClosed([sites.x[point], sites.y[point]]));
  });
  const present = new Set(sources);
  const shapes = (given.shapes ?? []).flatMap((shape, record) =>
    shape && !present.has(record)
      ? leftOutAt(given, record, gauge().whyClosed([given.x[record], given.y[record]]))
      : [],
  );
  return [...points, ...shapes];
}

/** Warns of what is left out, by reason. It is an error if that is a required point, or everything. */
export function reportLeftOut(
  leftOut: readonly LeftOut[],
  required: readonly string[],
  kept: number,
  reading: Reading,
): void {
  if (leftOut.length === 0) return;
  const needed = new Set(required);
  const lost = leftOut.find(({ id }) => needed.has(id));
  if (lost)
    throw new InputError(`the point ${quote(lost.id)} is required, but it is ${lost.reason}`, {
      option: 'required',
    });
  if (kept === 0) {
    const [{ id, reason }] = leftOut;
    throw new InputError(
      `no point is in the open: ${quote(id)}, for one, is ${reason}; are all the files in the same coordinates?`,
    );
  }
  const byReason = new Map<string, string[]>();
  for (const { id, reason } of leftOut) if (!byReason.get(reason)?.push(id)) byReason.set(reason, [id]);
  const groups = [...byReason];
  for (const [reason, ids] of groups.slice(0, MOST_REASONS))
    reading.warn(`left out ${counted(ids.length, 'point')} ${reason}: ${listOf(ids, 5)}`);
  const rest = groups.slice(MOST_REASONS).flatMap(([, ids]) => ids);
  if (rest.length > 0)
    reading.warn(`left out ${counted(rest.length, 'more point')} for other zones: ${listOf(rest, 5)}`);
  reading.record({ pointsLeftOut: leftOut.map(({ id, reason }) => ({ id, reason })) });
}

/** Each shape, with its points as indices among those that are kept. */
export function shapesOf(given: Sites, { sources }: Spaced, kept: readonly number[]): SpacedShape[] {
  const { ids, names } = given.attributes;
  const shapes = (given.shapes ?? []).map(
    (shape, record) =>
      shape && {
        id: ids[record],
        ...(names?.[record] && { name: names[record] }),
        polygons: shape.polygons,
        lines: shape.lines,
        points: [] as number[],
        walledOff: 0,
      },
  );
  const indices = new Map(kept.map((point, index) => [point, index]));
  sources.forEach((record, point) => {
    const [shape, index] = [shapes[record], indices.get(point)];
    if (shape && index === undefined) shape.walledOff++;
    else shape?.points.push(index as number);
  });
  return shapes.flatMap((shape) => shape ?? []);
}

// What was read, in words, so that a misreading shows.
import { formatNumber, type Places } from '@sweepcover/formats';

/** The least and the most of a column, or its one value. Empty if it has none. */
export function rangeWords(
  values: ArrayLike<number | null | undefined>,
  write: (value: number) => string,
): string {
  const given = Array.from(values).filter((value) => typeof value === 'number');
  if (given.length === 0) return '';
  const ends = [Math.min, Math.max].map((pick) => write(given.reduce((best, value) => pick(best, value))));
  return [...new Set(ends)].join(' to ');
}

/** Ids, each with its name where the ids are only the numbers of the rows. */
export function labelsOf(some: readonly string[], { ids, names, columns }: Places): readonly string[] {
  if (!names || columns.id !== undefined) return some;
  // No list shows more than a line's worth.
  return some.slice(0, 40).map((id) => {
    const name = names[ids.indexOf(id)];
    return name ? `${id} (${name})` : id;
  });
}

/** What follows the format of the file of points. */
export function pointNotes({ readAs }: Places): string {
  const { crs, rowsLeftOut } = readAs ?? {};
  const left = rowsLeftOut ? `; ${formatNumber(rowsLeftOut.length)} more left out, with no position` : '';
  return `${crs ? `, converted from ${crs}` : ''}${left}`;
}

/** What follows the files of the roads. */
export function roadNotes({ readAs }: Places): string {
  const { networkCrs, lengthUnit, waysLeftOut = {} } = readAs ?? {};
  const counts = Object.entries(waysLeftOut).map(([reason, count]) => `${formatNumber(count)} ${reason}`);
  return [
    networkCrs ? `, converted from ${networkCrs}` : '',
    lengthUnit ? `; lengths in ${lengthUnit}` : '',
    counts.length > 0 ? `; lines left out: ${counts.join(', ')}` : '',
  ].join('');
}

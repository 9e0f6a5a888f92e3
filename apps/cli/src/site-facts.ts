// The site in words: its zones and its floor, and how much of each area or line is covered.
import { formatLength, formatNumber, type Places, type SavedResult } from '@sweepcover/formats';
import { table } from './terminal.js';

const MOST_ROWS = 40;

const count = (number: number, noun: string): string =>
  `${formatNumber(number)} ${noun}${number === 1 ? '' : 's'}`;

/** Pairs of a label and its words. */
export function siteFacts({ site, unit }: Places): [label: string, words: string][] {
  if (!site) return [];
  const { zones, rallyPoints, clearance, spacing, shapes, leftOut } = site;
  const fences = zones.filter(({ inclusion }) => inclusion).length;
  const kinds = [
    zones.length > fences && `${formatNumber(zones.length - fences)} to avoid`,
    fences > 0 && `${formatNumber(fences)} to stay within`,
    rallyPoints.length > 0 && count(rallyPoints.length, 'rally point'),
  ];
  const areas = shapes.filter(({ polygons }) => polygons.length > 0).length;
  const sources = [
    areas > 0 && count(areas, 'area'),
    shapes.length > areas && count(shapes.length - areas, 'line'),
  ];
  const made = shapes.reduce((sum, { points }) => sum + points.length, 0);
  const [first] = leftOut;
  const facts: ([string, string] | false | undefined)[] = [
    kinds.some(Boolean) && ['Zones', kinds.filter(Boolean).join(', ')],
    (zones.length > 0 || site.floor) && ['Clearance', clearance > 0 ? formatLength(clearance, unit) : 'none'],
    shapes.length > 0 && [
      'Spacing',
      `${formatLength(spacing ?? 0, unit)}, which makes ${count(made, 'point')} of ${sources.filter(Boolean).join(' and ')}`,
    ],
    first && [
      'Left out',
      `${leftOut.length > 1 ? `${count(leftOut.length, 'point')}, such as ` : ''}${JSON.stringify(first.id)}, which is ${first.reason}`,
    ],
  ];
  return facts.flatMap((one) => (one ? [one] : []));
}

export function floorWords({ site }: Places): string | undefined {
  if (!site?.floor) return undefined;
  const { width, height, resolution } = site.floor;
  return `${formatNumber(width)} × ${formatNumber(height)} cells of ${formatLength(resolution)}`;
}

/** Each point stands for an equal part of its shape. What lies in a zone does not count, but what is walled off does. */
export function shareTable(
  result: SavedResult,
  { site, ids }: Places,
  percent: (part: number, whole: number) => string,
): string[] {
  const shapes = site?.shapes ?? [];
  if (shapes.length === 0) return [];
  const tracks = result.format === 'sweepcover-plan' ? result.routes : result.paths;
  const visited = new Set(tracks.flatMap(({ stops }) => stops));
  const rows = shapes.slice(0, MOST_ROWS).map(({ id, name, points, walledOff }) => {
    const [covered, all] = [
      points.filter((point) => visited.has(ids[point])).length,
      points.length + walledOff,
    ];
    const label = name && name !== id ? `${id} (${name})` : id;
    return [formatNumber(all), formatNumber(covered), percent(covered, Math.max(1, all)), label];
  });
  const more = shapes.length - rows.length;
  return [
    '',
    ...table([['Points', 'Covered', 'Share', 'Area or line'], ...rows], { endsInText: true }),
    ...(more > 0 ? [`… and ${formatNumber(more)} more: a .csv lists every point`] : []),
  ];
}

import type { Plan } from '@sweepcover/bsc';
import { counted, formatDuration, formatLength, formatNumber } from '../../units.js';
import { itinerariesOf } from '../itinerary.js';
import { layoutOf } from '../route-line.js';
import { labelOf, type Sheet } from '../sheet.js';
import type { Position } from '../sphere.js';
import { escapeXml } from '../xml.js';
import { LEGEND_WIDTH, legend } from './legend.js';
import { arrow, baseMark, crosses, dots, ROAD, startMark } from './marks.js';
import { siteLayers } from './site-layers.js';
import { colourOf, haloText, MUTED, picture, polyline, RULE, roundDown, stroke, tag } from './svg.js';
import { type View, viewOf } from './view.js';

/** Past these counts the marks would hide the routes, or bloat the file. */
const MOST_LABELS = 60;
const LONGEST_LABEL = 18;
const MOST_STARTS = 150;
const MOST_TOOLTIPS = 5000;

const sensorsOf = ({ routes }: Plan): number => routes.reduce((sum, { sensors }) => sum + sensors.length, 0);

function headings({ result, plan, places, tracks }: Sheet): string[] {
  const title = `${formatNumber(result.coveredCount)} of ${counted(result.pointCount, 'point')} covered`;
  const weighted = Array.from(places.weights ?? []).some((weight) => weight !== 1);
  const most = `at most ${formatNumber(result.upperBound)} is possible`;
  const bound = weighted ? `weight ${formatNumber(result.coveredWeight)}, and ${most}` : most;
  if (!plan) return [title, `${counted(tracks.length, 'path')} · ${bound}`];
  const { period } = plan.settings;
  const pace =
    period === undefined || places.periods ? '' : ` · period ${formatDuration(period, places.unit)}`;
  return [
    title,
    `${counted(sensorsOf(plan), 'sensor')} on ${counted(tracks.length, 'route')}${pace} · ${bound}`,
  ];
}

/** The site and the roads. */
function groundLayer({ places }: Sheet, { locate, frame: { left, top, width, height } }: View): string {
  const shows = (pixels: readonly Position[]): boolean =>
    pixels.some(([x]) => x >= left) &&
    pixels.some(([x]) => x <= left + width) &&
    pixels.some(([, y]) => y >= top) &&
    pixels.some(([, y]) => y <= top + height);
  const { roads } = places;
  const pieces: string[] = [];
  for (let i = 0; roads && i < roads.segments.length; i += 2) {
    const ends = [i, i + 1].map((end) =>
      locate([roads.x[roads.segments[end]], roads.y[roads.segments[end]]]),
    );
    if (shows(ends)) pieces.push(polyline(ends));
  }
  const parts =
    siteLayers(places, locate, shows).join('') + stroke(pieces.join(''), ROAD, pieces.length > 2000 ? 1 : 3);
  // An inner picture clips what it holds to its own box.
  const box = { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` };
  return parts && tag('svg', box, parts);
}

function pointLayers({ points, tracks }: Sheet, { centres }: View, radius: number): string[] {
  const groups = tracks.map((): Position[] => []);
  const uncovered: Position[] = [];
  for (const [point, at] of centres) {
    const { covered, route } = points[point];
    (covered && route !== null ? groups[route] : uncovered).push(at);
  }
  return [crosses(uncovered, radius), ...groups.map((group, index) => dots(group, radius, colourOf(index)))];
}

/** Above each point and to its right, or to its left near the frame's edge. */
function labels({ places }: Sheet, { centres, frame }: View): string[] {
  if (centres.size > MOST_LABELS) return [];
  return Array.from(centres, ([point, [x, y]]) => {
    const letters = [...places.ids[point]];
    const label =
      letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : letters.join('');
    const fits = x + 10 + 6.5 * label.length < frame.left + frame.width;
    return haloText(x + (fits ? 6 : -6), y - 13, label, {
      'font-size': 11,
      'text-anchor': fits ? 'start' : 'end',
    });
  });
}

function tooltips({ places }: Sheet, { centres }: View): string[] {
  if (centres.size > MOST_TOOLTIPS) return [];
  return Array.from(centres, ([point, [cx, cy]]) =>
    tag('circle', { cx, cy, r: 6, 'fill-opacity': 0 }, tag('title', {}, escapeXml(labelOf(places, point)))),
  );
}

function startMarks(sheet: Sheet, { centres, locate }: View): string[] {
  const { plan, tracks } = sheet;
  if ((plan ? sensorsOf(plan) : tracks.length) > MOST_STARTS) return [];
  if (!plan)
    return tracks.map(({ stops }, index) =>
      startMark(centres.get(stops[0]) as Position, colourOf(index), index + 1),
    );
  return itinerariesOf(sheet).map(({ start, route, sensor }) =>
    startMark(locate(start.position), colourOf(route), sensor),
  );
}

function scaleBar(sheet: Sheet, { frame, scale }: View): string {
  if (scale === 0) return '';
  const length = roundDown(140 / scale);
  const [left, y] = [frame.left, frame.top + frame.height + 18];
  const right = left + length * scale;
  const inMetres = layoutOf(sheet.places).geographic || sheet.places.unit === 'metres';
  const bar = stroke(
    polyline([
      [left, y - 5],
      [left, y],
      [right, y],
      [right, y - 5],
    ]),
    MUTED,
    1.5,
  );
  return bar + haloText(right + 8, y + 2, formatLength(length, inMetres ? 'metres' : 'own'), { fill: MUTED });
}

/** The routes, the points and where each sensor starts, with a legend and a scale. */
export function writeMap(sheet: Sheet): string {
  const view = viewOf(sheet);
  const { left, top, width, height } = view.frame;
  const radius = Math.max(0.6, Math.min(4, 70 / Math.sqrt(view.centres.size)));
  const lines = view.lines.map((pieces, index) => {
    const heads = pieces.map((piece) => arrow(piece, colourOf(index))).join('');
    return stroke(pieces.map(polyline).join(''), colourOf(index), Math.max(0.5, 0.55 * radius)) + heads;
  });
  const starts = startMarks(sheet, view);
  const outside = sheet.points.length - view.centres.size;
  const note = `${counted(outside, 'uncovered point')} outside the picture`;
  return picture(left + width + 20 + LEGEND_WIDTH, top + height + 36, headings(sheet), [
    tag('rect', { x: left, y: top, width, height, rx: 6, fill: '#fafbfc', stroke: RULE }),
    groundLayer(sheet, view),
    ...lines,
    ...pointLayers(sheet, view, radius),
    ...[...view.centres].filter(([point]) => sheet.bases.has(point)).map(([, at]) => baseMark(at)),
    ...starts,
    ...labels(sheet, view),
    ...tooltips(sheet, view),
    scaleBar(sheet, view),
    outside > 0 ? haloText(left + width, top + height + 20, note, { fill: MUTED, 'text-anchor': 'end' }) : '',
    ...legend(sheet, [left + width + 20, top], starts.length > 0),
  ]);
}

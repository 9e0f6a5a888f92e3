// A page to print: a sheet for each sensor, then one for whoever runs the shift.
import { formatDuration } from '@sweepcover/formats';
import { escapeXml, labelOf } from '@sweepcover/formats/internal';
import type { Roster } from '../roster.js';
import type { SensorShift, Timetable } from '../timetable.js';
import { element } from './markup.js';
import type { Wording } from './timetable-csv.js';

const STYLE = `
body { font: 11pt/1.35 system-ui, sans-serif; color: #000; background: #fff; max-width: 50rem; margin: 0 auto; padding: 0 1rem }
section + section { break-before: page; margin-top: 3rem }
h1 { font-size: 17pt; margin-bottom: 0.2em }
h2 { font-size: 13pt; break-after: avoid }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: 0.15em 0.6em; border-bottom: 1px solid #bbb; overflow-wrap: anywhere }
thead th { border-bottom: 2px solid #000 }
tr { break-inside: avoid }
.base { font-weight: 600; background: #eee }
@media print { body { max-width: none; font-size: 9.5pt } section + section { margin-top: 0 } }
`;

type Cell = string | number;

const text = (tag: string, content: Cell): string => element(tag, escapeXml(String(content)));

function row(cells: readonly Cell[], marked = false): string {
  return `<tr${marked ? ' class="base"' : ''}>${cells.map((cell) => text('td', cell)).join('')}</tr>`;
}

function table(header: readonly string[], rows: readonly string[]): string {
  const head = element('tr', header.map((name) => text('th', name)).join(''));
  return element('table', element('thead', head), element('tbody', rows));
}

function sensorSheet(
  { sensor, route, stops }: SensorShift,
  { sheet: { places, bases }, lands, based }: Roster,
  { clock, fileOf }: Wording,
  shift: string,
): string {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const begins = `Begin at ${labelOf(places, first.point)}`;
  const ends = based ? ` Finish at ${labelOf(places, last.point)} at ${clock.brief(last.arrive)}.` : '';
  const orders =
    stops.length === 1
      ? `${begins}, and stay there.`
      : `${begins}, and leave at ${clock.brief(first.leave)}.${ends}`;
  const flies = fileOf(first.mission) !== '';
  const used = <T>(cells: T[]): T[] => cells.filter((_, i) => (i > 0 || lands) && (i !== 4 || flies));
  const rows = stops.map(({ point, sortie, arrive, leave, mission }) =>
    row(
      used<Cell>([
        sortie,
        labelOf(places, point),
        clock.brief(arrive),
        clock.brief(leave),
        fileOf(mission),
        '☐',
      ]),
      bases.has(point),
    ),
  );
  return element(
    'section',
    text('h1', `Sensor ${sensor}`),
    text('p', `${shift} Route ${route + 1}. ${orders}`),
    table(used(['Sortie', `Stop of sensor ${sensor}`, 'Arrive', 'Leave', 'Mission', 'Done']), rows),
  );
}

function overview(
  { points, bases, warnings }: Timetable,
  roster: Roster,
  { clock }: Wording,
  shift: string,
): string {
  const { sheet } = roster;
  const { places } = sheet;
  const loads = bases.map(({ point, most, mostBetweenTrips }) =>
    row([labelOf(places, point), most, mostBetweenTrips]),
  );
  const watches = points.flatMap((watch, point) => {
    if (!sheet.points[point].covered) return [];
    const period = formatDuration(roster.periodOf(point), places.unit);
    const times = watch
      ? [watch.from, watch.until].map((time) => clock.brief(time))
      : ['not in this shift', ''];
    return row([labelOf(places, point), period, ...times]);
  });
  return element(
    'section',
    text('h1', 'The whole shift'),
    [shift, ...warnings.map((warning) => `Note: ${warning}.`)].map((line) => text('p', line)),
    loads.length > 0
      ? [text('h2', 'Bases'), table(['Base', 'Most sensors at once', 'Most between trips'], loads)]
      : [],
    text('h2', 'When each period holds'),
    table(['Point', 'Period', 'From', 'Until'], watches),
  );
}

export function writeTimetableHtml(timetable: Timetable, roster: Roster, wording: Wording): string {
  const [from, to] = [0, timetable.duration].map((time) =>
    wording.clock.dated ? wording.clock.exact(time).replace('T', ' ') : wording.clock.brief(time),
  );
  const shift = `Shift from ${from} to ${to}.`;
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>Patrol timetable</title>\n<style>${STYLE}</style>\n</head>\n<body>`,
    ...timetable.sensors.map((sensor) => sensorSheet(sensor, roster, wording, shift)),
    overview(timetable, roster, wording, shift),
    '</body>\n</html>\n',
  ].join('\n');
}

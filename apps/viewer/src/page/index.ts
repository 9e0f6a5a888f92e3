import { script, style } from 'virtual:page-client';
import type { Plan } from '@sweepcover/bsc';
import { formatNumber, type Places } from '@sweepcover/formats';
import type { ShiftOptions } from '@sweepcover/missions';
import { atlas } from '../map/atlas.js';
import { counted, groundOf, patrolOf } from '../scene/index.js';
import { pageText } from './text.js';

export interface PageOptions extends ShiftOptions {
  /** What is patrolled, for the title: the name of the file of points will do. */
  readonly title?: string;
}

/** "wind-farm.csv" gives "Patrol of wind farm: 33 of 35 points, 4 sensors". */
function titleOf({ coveredCount, pointCount, routes }: Plan, name: string): string {
  const site = name
    .replace(/^.*[\\/]|\.[a-z]\w*$/gi, '')
    .replace(/[-_]+/g, ' ')
    .trim();
  const sensors = counted(
    routes.reduce((sum, route) => sum + route.sensors.length, 0),
    'sensor',
  );
  return `Patrol${site ? ` of ${site}` : ''}: ${formatNumber(coveredCount)} of ${counted(pointCount, 'point')}, ${sensors}`;
}

/** The animated map of a plan, as the text of one HTML file that needs no other. */
export function planPage(
  plan: Plan,
  places: Places,
  { title = '', start, duration }: PageOptions = {},
): string {
  const ground = groundOf(places);
  const content = {
    title: titleOf(plan, title),
    ground,
    patrol: patrolOf(plan, places, ground, { start, duration }),
  };
  return pageText(content, { script, style, atlas: ground.frame.kind === 'mercator' ? atlas : '' });
}

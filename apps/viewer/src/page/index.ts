import { script, style } from 'virtual:page-client';
import type { Plan } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { atlas } from '../map/atlas.js';
import { groundOf, patrolOf } from '../scene/index.js';
import { pageText } from './text.js';

export interface PageOptions {
  /** Default "Patrol plan". */
  readonly title?: string;
}

/** The animated map of a plan, as the text of one HTML file that needs no other. */
export function planPage(plan: Plan, places: Places, { title = 'Patrol plan' }: PageOptions = {}): string {
  const ground = groundOf(places);
  const content = { title, ground, patrol: patrolOf(plan, places, ground) };
  return pageText(content, { script, style, atlas: ground.frame.kind === 'mercator' ? atlas : '' });
}

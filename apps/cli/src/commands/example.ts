import { existsSync } from 'node:fs';
import { byFlag, parseSettings, type Values } from '@sweepcover/settings';
import { print } from '../terminal.js';
import { plan } from './plan.js';

const PATROL = { sensors: '4', speed: '200km/h', period: '4h' };
const IN_CHECKOUT = 'examples/airports.csv';

/** The commands that give the same plan, as they are typed where the user is. */
function nextSteps(): string[] {
  const command = process.env.npm_lifecycle_event === 'start' ? 'npm start --' : 'sweepcover';
  const flags = Object.entries(PATROL)
    .map(([flag, value]) => `--${flag} ${value}`)
    .join(' ');
  if (existsSync(IN_CHECKOUT)) return [`${command} plan ${IN_CHECKOUT} ${flags}`];
  return [`${command} example --points > airports.csv`, `${command} plan airports.csv ${flags}`];
}

export async function example(flags: Values, pointsOnly = false): Promise<void> {
  const { default: airports } = await import('../../../../examples/airports.csv');
  if (pointsOnly) return print(airports.trimEnd().split(/\r?\n/));
  const source = { path: 'airports.csv', bytes: new TextEncoder().encode(airports) };
  await plan({ ...parseSettings(PATROL, byFlag), ...flags }, source);
  if (flags.json) return;
  print([
    '',
    "These are California's airports (US Federal Aviation Administration, by way of vega-datasets).",
    'To go on from here, change this, or add --out plan.html to watch the patrol:',
    ...nextSteps().map((step) => `  ${step}`),
  ]);
}

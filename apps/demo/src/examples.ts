import airports from '../../../examples/airports.csv?raw';
import quarry from '../../../examples/quarry.geojson?raw';
import boundary from '../../../examples/quarry-boundary.geojson?raw';
import noFly from '../../../examples/quarry-no-fly.geojson?raw';
import warehouse from '../../../examples/warehouse.csv?raw';
import aisles from '../../../examples/warehouse-aisles.csv?raw';
import nodes from '../../../examples/warehouse-nodes.csv?raw';
import windFarm from '../../../examples/wind-farm.csv?raw';
import { type Source, sourceOf } from './work/source.js';
import type { Texts } from './work/work.js';

export interface Example {
  readonly title: string;
  readonly credit: string;
  readonly texts: Texts;
  source(): Source;
}

const MADE_UP = 'Made-up data.';

/** Round clusters of several sizes in a square of side 1000, the same each time. */
function clusters(count: number, centres: number, spread: number): string {
  let state = 20_240;
  const random = (): number => {
    state = (48_271 * state) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const towns = Array.from({ length: centres }, () => [
    1000 * random(),
    1000 * random(),
    spread * (0.5 + random()),
  ]);
  const rows = Array.from({ length: count }, (_, index) => {
    const [x, y, size] = towns[Math.floor(centres * random() ** 1.4)];
    const [radius, angle] = [size * Math.sqrt(-2 * Math.log(random())), 2 * Math.PI * random()];
    return `${index + 1},${(x + radius * Math.cos(angle)).toFixed(2)},${(y + radius * Math.sin(angle)).toFixed(2)}\n`;
  });
  return `id,x,y\n${rows.join('')}`;
}

const csv = (name: string, text: string): File => new File([text], `${name}.csv`);
const geojson = (name: string, text: string): File => new File([text], `${name}.geojson`);

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Drones guard a quarry',
    credit: MADE_UP,
    texts: {
      sensors: '3',
      speed: '10 m/s',
      period: '30 min',
      dwell: '10 s',
      bases: 'pad',
      endurance: '12 min',
      recharge: '2 min',
      reserve: '20%',
      aircraft: 'px4',
      altitude: '40 m',
      start: '2027-03-01T08:00',
      duration: '2 h',
    },
    source: () =>
      sourceOf({
        file: geojson('quarry', quarry),
        attached: {
          avoid: [geojson('quarry-no-fly', noFly)],
          within: [geojson('quarry-boundary', boundary)],
        },
        choices: { clearance: '20 m' },
      }),
  },
  {
    title: 'Airports of California',
    credit: 'US Federal Aviation Administration, by way of vega-datasets.',
    texts: { sensors: '8', speed: '200 km/h', period: '2 h' },
    source: () => sourceOf({ file: csv('airports', airports) }),
  },
  {
    title: 'Drones over a wind farm',
    credit: MADE_UP,
    texts: {
      sensors: '4',
      speed: '12 m/s',
      period: '30 min',
      dwell: '1 min',
      bases: 'north, south',
      endurance: '25 min',
      recharge: '20 min',
    },
    source: () => sourceOf({ file: csv('wind-farm', windFarm) }),
  },
  {
    title: 'Robots in one-way aisles',
    credit: MADE_UP,
    texts: { sensors: '2', speed: '0.8 m/s', period: '5 min', dwell: '10 s' },
    source: () =>
      sourceOf({
        file: csv('warehouse', warehouse),
        attached: { network: [csv('warehouse-aisles', aisles), csv('warehouse-nodes', nodes)] },
      }),
  },
  {
    title: 'Clusters on a plane',
    credit: MADE_UP,
    texts: { sensors: '6', speed: '1', period: '500' },
    source: () => sourceOf({ file: csv('clusters', clusters(300, 9, 35)) }),
  },
  {
    title: '10,000 points',
    credit: MADE_UP,
    texts: { sensors: '24', speed: '1', period: '1500', timeLimit: '15 s' },
    source: () => sourceOf({ file: csv('ten-thousand', clusters(10_000, 40, 40)) }),
  },
];

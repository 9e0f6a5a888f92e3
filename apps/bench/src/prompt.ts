// How soon the library has a good plan, and how soon it lets go.
import { type PatrolOptions, planPatrol } from '@sweepcover/bsc';
import { planarMetric } from '@sweepcover/graph-metric';
import { seededRandom } from '@sweepcover/testkit';
import { mean, printHead, printRow, type Target } from './report.js';
import { KINDS, periodFor } from './scale.js';

/** Points and sensors. */
const CASES = [
  [20, 2],
  [100, 50],
  [300, 5],
];

/** Rules for a number of points and sensors with a period. */
const RULES: Record<string, (size: number, sensors: number, period: number) => Partial<PatrolOptions>> = {
  none: () => ({}),
  'weights and dwell': (size, _, period) => {
    const random = seededRandom(size);
    return {
      weights: Array.from({ length: size }, () => Math.ceil(100 * random() ** 4)),
      dwell: period / 30,
    };
  },
  periods: (size, _, period) => ({
    periods: Array.from({ length: size }, (_, point) => period * [0.25, 1, 1, 2][point % 4]),
  }),
  'bases and endurance': (_, __, period) => ({ bases: ['1', '2'], endurance: period, recharge: period / 50 }),
  'required and mixed': (_, sensors) => ({
    required: ['3'],
    sensors: undefined,
    speed: undefined,
    fleet: [
      { count: 1, speed: 3 },
      { count: sensors - 1, speed: 1 },
    ],
  }),
};

/** A time limit of 0 beside none, on up to 300 points. */
export async function firstPlans(): Promise<Target[]> {
  printHead('kind', 'rules', 'instances', 'no time ÷ a full run, mean', 'worst');
  const all: number[] = [];
  for (const [kind, pointsOf] of Object.entries(KINDS)) {
    for (const [name, rulesOf] of Object.entries(RULES)) {
      const ratios: number[] = [];
      for (const [size, sensors] of CASES) {
        const metric = planarMetric(pointsOf(size));
        const period = ((kind === 'uniform' ? 250 : 100) * Math.sqrt(size)) / sensors;
        const options = { sensors, speed: 1, period, ...rulesOf(size, sensors, period) };
        const [rushed, full] = [
          await planPatrol(metric, { ...options, timeLimit: 0 }),
          await planPatrol(metric, options),
        ];
        ratios.push(rushed.coveredWeight / full.coveredWeight);
      }
      printRow(kind, name, ratios.length, mean(ratios).toFixed(3), Math.min(...ratios).toFixed(3));
      all.push(...ratios);
    }
  }
  return [
    { name: 'up to 300 points with no time ÷ a full run, worst', figure: Math.min(...all), atLeast: 0.7 },
  ];
}

/** Solves on 50,000 points and this thread, each aborted by a timer at another stage. */
export async function eventLoop(): Promise<Target[]> {
  printHead('kind', 'aborted after, s', 'covered', 'longest hold, s', 'from abort to result, s');
  const rows: { hold: number; wait: number }[] = [];
  for (const [kind, pointsOf] of Object.entries(KINDS)) {
    const points = pointsOf(50_000);
    for (const seconds of [0.05, 0.7, 5]) {
      const metric = planarMetric(points);
      const started = performance.now();
      let turned = started;
      let hold = 0;
      const turn = (): void => {
        hold = Math.max(hold, (performance.now() - turned) / 1000);
        turned = performance.now();
      };
      const ticker = setInterval(turn, 1);
      const signal = AbortSignal.timeout(1000 * seconds);
      const plan = await planPatrol(metric, {
        sensors: 50,
        speed: 1,
        period: periodFor(points.length),
        signal,
      });
      turn();
      clearInterval(ticker);
      const wait = (turned - started) / 1000 - seconds;
      printRow(kind, seconds, plan.coveredWeight, hold.toFixed(3), wait.toFixed(3));
      rows.push({ hold, wait });
    }
  }
  const worst = (key: 'hold' | 'wait'): number => Math.max(...rows.map((row) => row[key]));
  return [
    { name: '50,000 points, longest hold on the event loop, s', figure: worst('hold'), atMost: 0.15 },
    { name: '50,000 points, from an abort to the result, s', figure: worst('wait'), atMost: 0.3 },
  ];
}

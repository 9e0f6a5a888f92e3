import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { uniformPoints } from '@sweepcover/testkit';
import { type Context, type Flags, measure } from './command.js';
import { mean, printHead, printRow, type Target } from './report.js';

/** The speed at which a simple annealer, with one order for all rounds, covers every point. */
const REFERENCES = [
  ['kroA30', 1, 2.404],
  ['kroA30', 3, 0.644],
  ['kroA100', 1, 4.23],
  ['kroA100', 2, 2.214],
  ['a280', 1, 5.192],
  ['a280', 3, 1.916],
] as const;
/** TSPLIB's optima, which are in rounded distances. */
const TOURS = { kroA100: 21282, a280: 2579, pcb442: 50778, rat783: 8806, pr1002: 259045 };
const WALKS = { cumberland: 387.075, grid: 148.2, example: 280.8 };
const USUAL = { threads: 1, 'time-limit': 10 };

/** The mean period, or factor, at speed 1. */
function shortest(file: string, sensors: number, seeds: readonly number[]): number {
  const runs = seeds.map((seed) =>
    measure<{ period?: number; factor: number }>('period', file, { ...USUAL, sensors, speed: 1, seed }),
  );
  return mean(runs.map(({ period, factor }) => period ?? factor));
}

/** Points of three urgencies: how slow a fleet may be that covers them all. */
export function revisits({ data, seeds }: Context): Target[] {
  printHead('instance', 'sensors', 'reference speed', 'factor ÷ that', 'covered at 1.02 ×');
  const cases = REFERENCES.map(([name, sensors, speed]) => {
    const file = join(data, 'periods', `${name}.csv`);
    const ratio = shortest(file, sensors, seeds) / speed;
    const plans = seeds.map((seed) =>
      measure('plan', file, { ...USUAL, sensors, speed: 1.02 * speed, seed }),
    );
    const share = mean(plans.map(({ coveredCount, pointCount }) => coveredCount / pointCount));
    printRow(name, sensors, speed, ratio.toFixed(3), share.toFixed(3));
    return { ratio, share };
  });
  const ratios = cases.map(({ ratio }) => ratio);
  return [
    {
      name: 'revisits: least share covered at 1.02 × the speed',
      figure: Math.min(...cases.map(({ share }) => share)),
      atLeast: 1,
    },
    { name: 'revisits: mean factor ÷ reference', figure: mean(ratios), atMost: 0.98 },
    { name: 'revisits: highest factor ÷ reference', figure: Math.max(...ratios), atMost: 1.02 },
  ];
}

/** The same points with a fleet that is too slow for all of them, and many points with a fleet to be sized. */
export function revisitGains(context: Context): Target[] {
  const { data, scratch, seeds, against } = context;
  const both = <Result>(
    command: string,
    file: string,
    flags: Flags,
    figure: (result: Result) => number,
  ): number[] =>
    [undefined, ...(against ? [against] : [])].map((bin) =>
      mean(seeds.map((seed) => figure(measure<Result>(command, file, { ...USUAL, ...flags, seed }, bin)))),
    );
  printHead('instance', 'sensors', 'speed ÷ reference', 'weight', 'by the earlier build');
  const gains = REFERENCES.flatMap(([name, sensors, speed]) =>
    [0.6, 0.8].map((share) => {
      const flags = { sensors, speed: share * speed };
      const file = join(data, 'periods', `${name}.csv`);
      const [now, before] = both<{ coveredWeight: number }>(
        'plan',
        file,
        flags,
        (plan) => plan.coveredWeight,
      );
      printRow(name, sensors, share, now.toFixed(1), before?.toFixed(1) ?? '');
      return now / before;
    }),
  );

  const file = join(scratch, 'classes.csv');
  const rows = uniformPoints(2000, 1, 10_000).map(
    ({ x, y }, i) => `${x},${y},${i % 20 < 3 ? 1 : i % 20 < 9 ? 3 : 10}\n`,
  );
  writeFileSync(file, `x,y,period\n${rows.join('')}`);
  const [now, before] = both<{ sensors: number }>(
    'fleet',
    file,
    { speed: 6000, 'time-limit': 30 },
    (size) => size.sensors,
  );
  printHead('2,000 points in three classes', 'sensors', 'by the earlier build');
  printRow('fleet', now.toFixed(1), before?.toFixed(1) ?? '');
  if (!against) return [];
  return [
    { name: 'too slow a fleet: least weight ÷ the earlier build', figure: Math.min(...gains), atLeast: 1 },
    { name: 'too slow a fleet: mean weight ÷ the earlier build', figure: mean(gains), atLeast: 1 },
    {
      name: '2,000 points in three classes: sensors ÷ the earlier build',
      figure: now / before,
      atMost: 0.85,
    },
  ];
}

/** With one period for all, the shortest is that of the shortest tour or closed walk. */
export function shortestPeriods({ data, seeds }: Context): Target[] {
  printHead('instance', 'sensors', 'period × sensors ÷ the optimal tour');
  const ratio = (name: string, file: string, sensors: number, optimum: number): number => {
    const found = (shortest(join(data, file), sensors, seeds) * sensors) / optimum;
    printRow(name, sensors, found.toFixed(4));
    return found;
  };
  const tours = Object.entries(TOURS).flatMap(([name, optimum]) =>
    [1, 5].map((sensors) => ratio(name, `tsplib/${name}.csv`, sensors, optimum)),
  );
  const walks = Object.entries(WALKS).map(([name, optimum]) => ratio(name, `real/${name}.graph`, 1, optimum));
  return [
    { name: 'period: highest ratio to the optimal tour', figure: Math.max(...tours), atMost: 1.015 },
    {
      name: 'period: highest ratio to the shortest closed walk',
      figure: Math.max(...walks),
      atMost: 1.000001,
    },
  ];
}

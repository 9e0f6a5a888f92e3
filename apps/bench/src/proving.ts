// What `--prove` makes of the bound. A run that is not proven takes all of its time, so each has one seed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Coverage } from '@sweepcover/mop';
import { type Context, type Cost, type Flags, measure } from './command.js';
import { mean, printHead, printRow, type Target } from './report.js';

const PROVING: Flags = { prove: true, 'time-limit': 30, threads: 2 };

const BATTERY_CASES: readonly (readonly [string, Flags])[] = [
  ['kroA100', { sensors: 4, period: 4000, dwell: 30, base: 1, endurance: 4000, recharge: 2000 }],
  ['kroA100', { sensors: 10, period: 3000, dwell: 50, base: 28, endurance: 5000, recharge: 5000 }],
  ['a280', { sensors: 5, period: 400, dwell: 2, base: 140, endurance: 400, recharge: 300 }],
];
const PERIOD_CASES = { kroA30: [1, 3], kroA100: [1, 2], a280: [1, 3] };

interface Proven {
  readonly problem: string;
  readonly share: number;
  /** The bound over that of the forest alone. */
  readonly lowered: number;
}

function rowsOf(file: string): string[][] {
  const lines = readFileSync(file, 'utf8').trim().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(','));
}

function printCoverageHead(): void {
  printHead('instance', 'question', 'answer', 'forest', 'bound', 'answer ÷ bound', 'seconds');
}

/** Proves one case, beside the forest's bound of the earlier build if there is one. */
function prove({ data, against }: Context, instance: string, command: string, flags: Flags): Proven {
  const file = join(data, 'tsplib', `${instance}.csv`);
  const forest = measure(command, file, { ...flags, method: 'certified' }, against).upperBound;
  const { coveredWeight, upperBound, seconds } = measure(command, file, { ...flags, ...PROVING });
  const share = coveredWeight / upperBound;
  const question = Object.entries(flags).flatMap(([flag, value]) =>
    flag === 'speed' ? [] : `${flag} ${value}`,
  );
  printRow(
    instance,
    question.join(', '),
    coveredWeight,
    forest,
    upperBound,
    share.toFixed(3),
    seconds.toFixed(1),
  );
  return { problem: command, share, lowered: upperBound / forest };
}

function proveBaselines(context: Context, fewest: number, most: number): Proven[] {
  printCoverageHead();
  return rowsOf(join(context.data, 'peer-baselines.csv'))
    .filter(([, size]) => Number(size) >= fewest && Number(size) <= most)
    .map(([instance, , problem, count, limit]) =>
      problem === 'mop'
        ? prove(context, instance, 'mop', { paths: count, budget: limit })
        : prove(context, instance, 'plan', { sensors: count, speed: 1, period: limit }),
    );
}

export function provingSmall(context: Context): Target[] {
  const cases = proveBaselines(context, 0, 500);
  const [mop, bsc] = ['mop', 'plan'].map((problem) =>
    cases.filter((one) => one.problem === problem).map(({ share }) => share),
  );
  return [
    { name: 'MOP up to 500 points ÷ its proven bound, mean', figure: mean(mop), atLeast: 0.995 },
    {
      name: 'MOP up to 500 points, proven optimal',
      figure: mop.filter((share) => share === 1).length,
      atLeast: 4,
    },
    { name: 'BSC up to 500 points ÷ its proven bound, mean', figure: mean(bsc), atLeast: 0.93 },
  ];
}

export function provingMedium(context: Context): Target[] {
  const figure = mean(proveBaselines(context, 501, 1300).map(({ lowered }) => lowered));
  return [{ name: "500 to 1,300 points, proven bound ÷ the forest's, mean", figure, atMost: 0.97 }];
}

export function provingBattery(context: Context): Target[] {
  printCoverageHead();
  const cases = BATTERY_CASES.map(([instance, flags]) =>
    prove(context, instance, 'plan', { ...flags, speed: 1 }),
  );
  const figure = mean(cases.map(({ share }) => share));
  return [{ name: 'patrols with a battery ÷ their proven bound, mean', figure, atLeast: 0.86 }];
}

export function provingPeriods({ data }: Context): Target[] {
  printHead('instance', 'sensors', 'factor', 'lower limit', 'limit ÷ factor', 'seconds');
  const shares = Object.entries(PERIOD_CASES).flatMap(([instance, fleets]) =>
    fleets.map((sensors) => {
      const file = join(data, 'periods', `${instance}.csv`);
      const { factor, lowerBound, seconds } = measure<{ factor: number; lowerBound: number }>(
        'period',
        file,
        {
          sensors,
          speed: 1,
          ...PROVING,
        },
      );
      const figures = [factor, lowerBound, lowerBound / factor].map((figure) => figure.toFixed(3));
      printRow(instance, sensors, ...figures, seconds.toFixed(1));
      return lowerBound / factor;
    }),
  );
  return [{ name: 'period, proven lower limit ÷ factor, mean', figure: mean(shares), atLeast: 0.78 }];
}

/** Classic orienteering, where the optimum is known. */
export function provingOplib({ data }: Context): Target[] {
  printHead('instance', 'answer', 'optimum', 'bound', 'bound ÷ optimum', 'seconds');
  const known = rowsOf(join(data, 'oplib', 'optima.csv')).filter(([, , proven]) => proven === 'yes');
  const ratios = known.map(([instance, optimum]) => {
    const file = join(data, 'oplib', `${instance}.oplib`);
    const period = Number(readFileSync(file, 'utf8').match(/COST_LIMIT\s*:\s*(\d+)/)?.[1]);
    const run: Coverage & Cost = measure('plan', file, {
      sensors: 1,
      speed: 1,
      period,
      require: 1,
      ...PROVING,
    });
    const ratio = run.upperBound / Number(optimum);
    printRow(instance, run.coveredWeight, optimum, run.upperBound, ratio.toFixed(4), run.seconds.toFixed(1));
    return ratio;
  });
  return [
    { name: 'orienteering, proven bound ÷ optimum, mean', figure: mean(ratios), atMost: 1.02 },
    { name: 'orienteering, proven bound ÷ optimum, least', figure: Math.min(...ratios), atLeast: 1 },
  ];
}

import type { Coverage } from '@sweepcover/mop';
import { clusteredPoints, uniformPoints } from '@sweepcover/testkit';
import { type Context, type Cost, measure, writePoints } from './command.js';
import { mean, printHead, printRow, type Target } from './report.js';

const KINDS = { uniform: uniformPoints, clustered: clusteredPoints };

type Kind = keyof typeof KINDS;
type Figures = Cost & Pick<Coverage, 'coveredWeight' | 'upperBound' | 'searchSteps'>;

const HEAD = ['points', 'kind', 'flags', 'covered', 'bound', 'seconds', 'peak MB', 'steps'];

/** 50 sensors in a 1000 × 1000 square. Their reach is 1600 at 100,000 points, and goes with the root of that. */
function patrol(context: Context, size: number, kind: Kind, flags: Record<string, string | number>): Figures {
  const file = writePoints(context, `${kind}-${size}`, KINDS[kind](size));
  const period = 1600 * Math.sqrt(size / 100_000);
  const runs = context.seeds.map((seed) =>
    measure('plan', file, { sensors: 50, speed: 1, period, seed, ...flags }),
  );
  const meanOf = (key: keyof Figures): number => mean(runs.map((run) => run[key]));
  const figures = {
    coveredWeight: meanOf('coveredWeight'),
    upperBound: meanOf('upperBound'),
    seconds: meanOf('seconds'),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
    searchSteps: meanOf('searchSteps'),
  };
  const given = Object.entries(flags).map(([flag, value]) => `--${flag} ${value}`);
  const cells = Object.entries(figures).map(([key, value]) => value.toFixed(key === 'seconds' ? 2 : 0));
  printRow(size, kind, `\`${given.join(' ')}\``, ...cells);
  return figures;
}

export function certified(context: Context): Target[] {
  printHead(...HEAD);
  return (['uniform', 'clustered'] as const).flatMap((kind) => {
    const [small, middle, large] = [1000, 10_000, 100_000].map((size) =>
      patrol(context, size, kind, { method: 'certified' }),
    );
    const growth = (key: keyof Figures): number =>
      Math.max(middle[key] / small[key], large[key] / middle[key]);
    return [
      { name: `certified, 1,000 ${kind} points, s`, figure: small.seconds, atMost: 0.5 },
      { name: `certified, 100,000 ${kind} points, s`, figure: large.seconds, atMost: 60 },
      { name: `certified, ten times the ${kind} points: time`, figure: growth('seconds'), atMost: 20 },
      { name: `certified, ten times the ${kind} points: memory`, figure: growth('megabytes'), atMost: 10 },
    ];
  });
}

export function large(context: Context): Target[] {
  printHead(...HEAD);
  const [uniform, clustered] = (['uniform', 'clustered'] as const).map((kind) =>
    patrol(context, 100_000, kind, { 'time-limit': 60 }),
  );
  return [
    {
      name: '100,000 uniform points in 60 s ÷ the bound',
      figure: uniform.coveredWeight / uniform.upperBound,
      atLeast: 0.75,
    },
    {
      name: '100,000 points in 60 s, peak MB',
      figure: Math.max(uniform.megabytes, clustered.megabytes),
      atMost: 1000,
    },
  ];
}

export function timeLimits(context: Context): Target[] {
  printHead(...HEAD);
  const overruns = [
    [1000, 0.5],
    [100_000, 0.5],
    [100_000, 2],
    [100_000, 8],
  ].map(([size, limit]) => patrol(context, size, 'uniform', { 'time-limit': limit }).seconds - 1.1 * limit);
  return [{ name: 'seconds beyond 1.1 × the time limit, worst', figure: Math.max(...overruns), atMost: 0.3 }];
}

export function threads(context: Context): Target[] {
  printHead(...HEAD);
  // The two take turns, so that a change in the machine's load meets both.
  const ratios = context.seeds.map((seed) => {
    const [one, two] = [1, 2].map((count) =>
      patrol({ ...context, seeds: [seed] }, 2000, 'uniform', { 'time-limit': 10, threads: count, seed }),
    );
    return two.searchSteps / one.searchSteps;
  });
  return [{ name: 'search steps, 2 threads ÷ 1', figure: mean(ratios), atLeast: 1.7 }];
}

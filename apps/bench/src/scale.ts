import type { Coverage } from '@sweepcover/mop';
import { clusteredPoints, uniformPoints } from '@sweepcover/testkit';
import { type Context, type Cost, measure, writePoints } from './command.js';
import { mean, printHead, printRow, type Target } from './report.js';

export const KINDS = { uniform: uniformPoints, clustered: clusteredPoints };

type Kind = keyof typeof KINDS;
type Figures = Cost & Pick<Coverage, 'coveredWeight' | 'upperBound' | 'searchSteps'>;

const HEAD = ['points', 'kind', 'flags', 'covered', 'bound', 'seconds', 'peak MB', 'steps'];

/** The reach is 1600 at 100,000 points, and goes with the root of their number. */
export const periodFor = (size: number): number => 1600 * Math.sqrt(size / 100_000);

/** 50 sensors in a 1000 × 1000 square, planned by this build or by the one at `bin`. */
function patrol(
  context: Context,
  size: number,
  kind: Kind,
  flags: Record<string, string | number>,
  bin?: string,
): Figures {
  const file = writePoints(context, `${kind}-${size}`, KINDS[kind](size));
  const period = periodFor(size);
  const runs = context.seeds.map((seed) =>
    measure('plan', file, { sensors: 50, speed: 1, period, seed, ...flags }, bin),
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
  printRow(size, kind, `\`${given.join(' ')}\`${bin ? ', earlier build' : ''}`, ...cells);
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

/** The share of the result of 60 s that each shorter limit should reach. */
const SHARES = [
  [1, 0.7],
  [2, 0.85],
  [10, 0.99],
];

/** 100,000 points under four limits. The yardstick is the earlier build's 60 s if there is one, or else our own. */
export function large(context: Context): Target[] {
  printHead(...HEAD);
  const once = { ...context, seeds: [1] };
  const within = (limit: number): Record<string, number> => ({ 'time-limit': limit, threads: 2 });
  const few = patrol(once, 2000, 'uniform', within(5));
  const overruns: number[] = [];
  const targets = (['uniform', 'clustered'] as const).flatMap((kind): Target[] => {
    const full = patrol(once, 100_000, kind, within(60));
    const { coveredWeight } = context.against
      ? patrol(once, 100_000, kind, within(60), context.against)
      : full;
    const shorter = SHARES.map(([limit, atLeast]) => {
      const run = patrol(context, 100_000, kind, within(limit));
      overruns.push(run.seconds - 1.1 * limit);
      const name = `100,000 ${kind} points in ${limit} s ÷ ${context.against ? "the earlier build's " : ''}60 s`;
      return { name, figure: run.coveredWeight / coveredWeight, atLeast };
    });
    const pace = full.searchSteps / full.seconds / (few.searchSteps / few.seconds);
    return [
      ...shorter,
      {
        name: `100,000 ${kind} points in 60 s ÷ the bound`,
        figure: full.coveredWeight / full.upperBound,
        atLeast: 0.91,
      },
      { name: `100,000 ${kind} points in 60 s, peak MB`, figure: full.megabytes, atMost: 1000 },
      { name: `steps a second, 100,000 ${kind} points ÷ 2,000`, figure: pace, atLeast: 0.4 },
    ];
  });
  return [
    ...targets,
    {
      name: '100,000 points, seconds beyond 1.1 × the limit, worst',
      figure: Math.max(...overruns),
      atMost: 0.3,
    },
  ];
}

export function million(context: Context): Target[] {
  printHead(...HEAD);
  return (['uniform', 'clustered'] as const).flatMap((kind) => {
    const run = patrol({ ...context, seeds: [1] }, 1_000_000, kind, { 'time-limit': 60, threads: 2 });
    return [
      {
        name: `1,000,000 ${kind} points in 60 s ÷ the bound`,
        figure: run.coveredWeight / run.upperBound,
        atLeast: 0.82,
      },
      { name: `1,000,000 ${kind} points in 60 s, peak MB`, figure: run.megabytes, atMost: 1500 },
    ];
  });
}

export function timeLimits(context: Context): Target[] {
  printHead(...HEAD);
  const overruns = [1000, 100_000].map(
    (size) => patrol(context, size, 'uniform', { 'time-limit': 0.5 }).seconds - 0.55,
  );
  return [
    { name: 'seconds beyond 1.1 × a limit of 0.5 s, worst', figure: Math.max(...overruns), atMost: 0.3 },
  ];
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

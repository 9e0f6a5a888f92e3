import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Coverage } from '@sweepcover/mop';
import { type Context, measure } from './command.js';
import { mean, printHead, printRow, type Target } from './report.js';

/** The three methods and the bound, beside PyVRP's recorded coverage. */
export function againstPyvrp({ data, seeds }: Context): Target[] {
  const lines = readFileSync(join(data, 'peer-baselines.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
  printHead(
    'instance',
    'problem',
    'count',
    'limit',
    'paper',
    'certified',
    'search',
    'bound',
    'PyVRP',
    'search ÷ PyVRP',
  );
  let trades = 0;
  const cases = lines.map((line) => {
    const [instance, size, problem, count, limit, peer] = line.split(',');
    const file = join(data, 'tsplib', `${instance}.csv`);
    const run = (flags: Record<string, string | number>): ReturnType<typeof measure<Coverage>> =>
      problem === 'mop'
        ? measure('mop', file, { paths: count, budget: limit, ...flags })
        : measure('plan', file, { sensors: count, speed: 1, period: limit, ...flags });
    const runs = seeds.map((seed) => run({ seed, threads: 1, 'time-limit': Number(size) < 1000 ? 2 : 4 }));
    const covered = mean(runs.map(({ coveredWeight }) => coveredWeight));
    const bound = Math.max(...runs.map(({ upperBound }) => upperBound));
    const others = ['paper', 'certified'].map((method) => run({ method }).coveredWeight);
    const ratio = covered / Number(peer);
    printRow(
      instance,
      problem.toUpperCase(),
      count,
      limit,
      ...others,
      covered.toFixed(1),
      bound,
      peer,
      ratio.toFixed(3),
    );
    // Here a plan is stuck below PyVRP's unless one sensor trades its cluster for a longer loop.
    if (instance === 'p654' && problem === 'bsc' && count === '3') {
      const more = Array.from(
        { length: 10 },
        (_, i) => runs[i] ?? run({ seed: i + 1, threads: 1, 'time-limit': 2 }),
      );
      trades = more.filter(({ coveredWeight }) => coveredWeight >= Number(peer)).length;
    }
    return { problem, ratio, share: covered / bound };
  });
  const [bsc, mop] = ['bsc', 'mop'].map((problem) => cases.filter((one) => one.problem === problem));
  return [
    { name: 'BSC ÷ PyVRP, mean', figure: mean(bsc.map(({ ratio }) => ratio)), atLeast: 1.064 },
    { name: 'BSC ÷ PyVRP, worst', figure: Math.min(...bsc.map(({ ratio }) => ratio)), atLeast: 0.99 },
    { name: 'p654 with 3 sensors, seeds of 10 that match PyVRP', figure: trades, atLeast: 9 },
    { name: 'MOP ÷ PyVRP, mean', figure: mean(mop.map(({ ratio }) => ratio)), atLeast: 1.051 },
    { name: 'MOP ÷ PyVRP, worst', figure: Math.min(...mop.map(({ ratio }) => ratio)), atLeast: 0.99 },
    { name: 'MOP ÷ its bound, mean', figure: mean(mop.map(({ share }) => share)), atLeast: 0.88 },
  ];
}

/** Classic orienteering: one sensor, with the depot required. */
export function againstEa4op({ data, seeds }: Context): Target[] {
  const folder = join(data, 'oplib');
  const numberIn = (file: string, key: string): number =>
    Number(readFileSync(file, 'utf8').match(new RegExp(`${key}\\s*:\\s*(\\d+)`))?.[1]);
  const optima = readFileSync(join(folder, 'optima.csv'), 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const ofOptimum: number[] = [];
  printHead('instance', 'search', 'bound', 'optimum', 'EA4OP', 'search ÷ EA4OP');
  const names = readdirSync(folder).filter((name) => name.endsWith('.oplib'));
  const ratios = names.sort().map((name) => {
    const file = join(folder, name);
    const flags = {
      sensors: 1,
      speed: 1,
      period: numberIn(file, 'COST_LIMIT'),
      require: 1,
      'time-limit': 5,
      threads: 1,
    };
    const runs = seeds.map((seed) => measure('plan', file, { ...flags, seed }));
    const score = mean(runs.map(({ coveredWeight }) => coveredWeight));
    const peer = numberIn(file.replace(/oplib$/, 'sol'), 'ROUTE_SCORE');
    const optimum = optima.find(
      ([instance, , proven]) => `${instance}.oplib` === name && proven === 'yes',
    )?.[1];
    if (optimum) ofOptimum.push(score / Number(optimum));
    printRow(
      name.replace('.oplib', ''),
      score.toFixed(1),
      runs[0].upperBound,
      optimum ?? '',
      peer,
      (score / peer).toFixed(3),
    );
    return score / peer;
  });
  return [
    { name: 'orienteering ÷ the proven optima, mean', figure: mean(ofOptimum), atLeast: 0.9995 },
    { name: 'orienteering ÷ EA4OP, mean', figure: mean(ratios), atLeast: 1 },
    { name: 'orienteering ÷ EA4OP, worst', figure: Math.min(...ratios), atLeast: 0.98 },
  ];
}

import {
  AIRCRAFT,
  type Key,
  keysOf,
  MISSION,
  OUTPUT,
  READING,
  RULES,
  SITE,
  SOLVER,
} from '@sweepcover/settings';
import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { example } from './commands/example.js';
import { fleet } from './commands/fleet.js';
import { mop } from './commands/mop.js';
import { period } from './commands/period.js';
import { plan } from './commands/plan.js';
import { verifySaved } from './commands/verify.js';
import { withFlags } from './flags.js';
import { tell } from './terminal.js';

const FILE_HELP = 'the points: a table, a map or a matrix; - for standard input';
const FLEET: Key[] = ['sensors', 'speed', 'fleet'];
const PATHS: Key[] = ['paths', 'budget'];
const INPUT: Key[] = [...keysOf(READING), ...keysOf(SITE)];
const RULE_KEYS: Key[] = [...keysOf(RULES), ...keysOf(AIRCRAFT)];
const PATROL_OUTPUT: Key[] = [...keysOf(OUTPUT), ...keysOf(MISSION)];
const PATROL: Key[] = ['from', ...RULE_KEYS, ...INPUT, ...keysOf(SOLVER), ...PATROL_OUTPUT];
const EPILOGUE = `
Examples:
  sweepcover plan sites.csv --sensors 3 --speed 60km/h --period 45min --out plan.html
  sweepcover fleet sites.csv --speed 12m/s --period 20min --cover 90%
  sweepcover period sites.csv --sensors 3 --speed 60km/h

Exit status: 0 success, 1 no valid plan, 2 bad input.`;

export function createProgram(): Command {
  const program = new Command('sweepcover')
    .description('Plan patrols that revisit as many points as possible.')
    .version(manifest.version)
    .addHelpText('after', EPILOGUE)
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(text.trim().replaceAll('\n', ' ')) });
  const onFile = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<file>', FILE_HELP);

  withFlags(
    onFile('plan', 'plan the patrol that covers the most'),
    [...FLEET, 'period', ...PATROL],
    (flags, path) => plan(flags, { path }),
  );
  withFlags(
    onFile('fleet', 'find how many sensors are needed'),
    ['speed', 'period', 'cover', ...PATROL],
    fleet,
  );
  withFlags(
    onFile('period', 'find how often the sensors can see everything'),
    [...FLEET, 'cover', 'period', ...PATROL.filter((key) => key !== 'periodFactor')],
    period,
  );
  withFlags(
    onFile('mop', 'find the open paths that cover the most within a budget'),
    [...PATHS, ...INPUT, ...keysOf(SOLVER), ...keysOf(OUTPUT)],
    mop,
  );
  const check = onFile('verify', 'check a saved plan; flags override what it records').argument(
    '<plan.json>',
    'what plan, fleet, period or mop saved; - for standard input',
  );
  withFlags(check, [...FLEET, 'period', ...PATHS, ...RULE_KEYS, ...INPUT, ...PATROL_OUTPUT], verifySaved);
  const sample = program
    .command('example')
    .description("plan a patrol over California's airports")
    .option('--points', 'print its points as CSV, and plan nothing');
  withFlags(sample, [...keysOf(SOLVER), ...PATROL_OUTPUT], (flags) => example(flags, sample.opts().points));
  return program;
}

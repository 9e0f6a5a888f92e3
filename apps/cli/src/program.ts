import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { example } from './commands/example.js';
import { fleet } from './commands/fleet.js';
import { mop } from './commands/mop.js';
import { plan } from './commands/plan.js';
import { verifySaved } from './commands/verify.js';
import {
  COVER,
  FLEET,
  FROM,
  INPUT,
  MISSION,
  outputOptions,
  PATHS,
  PERIOD,
  RULES,
  SOLVER,
  SPEED,
} from './flags.js';
import { tell } from './terminal.js';

const FILE_HELP = 'the points: a table, a map or a matrix; - for standard input';
const PATROL_OUTPUT = [...outputOptions('.json, .csv, .geojson, .gpx, .svg, .html or .plan'), ...MISSION];
const PATROL = [FROM, ...RULES, ...INPUT, ...SOLVER, ...PATROL_OUTPUT];
const EPILOGUE = `
Examples:
  sweepcover plan sites.csv --sensors 3 --speed 60km/h --period 45min --out plan.html
  sweepcover fleet sites.csv --speed 12m/s --period 20min --cover 90%

Exit status: 0 success, 1 no valid plan, 2 bad input.`;

export function createProgram(): Command {
  const program = new Command('sweepcover')
    .description('Plan patrols that revisit as many points as possible.')
    .version(manifest.version)
    .addHelpText('after', EPILOGUE)
    .exitOverride()
    .configureOutput({ outputError: (text) => tell(text.trim().replaceAll('\n', ' ')) });
  const command = (name: string, description: string, options: readonly Option[]): Command =>
    options.reduce((made, option) => made.addOption(option), program.command(name).description(description));

  command('plan', 'plan the patrol that covers the most', [...FLEET, PERIOD, ...PATROL])
    .argument('<file>', FILE_HELP)
    .action((path, flags) => plan({ path }, flags));
  command('fleet', 'find how many sensors are needed', [SPEED, PERIOD, COVER, ...PATROL])
    .argument('<file>', FILE_HELP)
    .action(fleet);
  command('mop', 'find the open paths that cover the most within a budget', [
    ...PATHS,
    ...INPUT,
    ...SOLVER,
    ...outputOptions('.json, .csv, .geojson, .gpx or .svg'),
  ])
    .argument('<file>', FILE_HELP)
    .action(mop);
  command('verify', 'check a saved plan; flags override what it records', [
    ...FLEET,
    PERIOD,
    ...PATHS,
    ...RULES,
    ...INPUT,
    ...PATROL_OUTPUT,
  ])
    .argument('<file>', FILE_HELP)
    .argument('<plan.json>', 'what plan, fleet or mop saved; - for standard input')
    .action(verifySaved);
  command('example', "plan a patrol over California's airports", [
    new Option('--points', 'print its points as CSV, and plan nothing'),
    ...SOLVER,
    ...PATROL_OUTPUT,
  ]).action(example);
  return program;
}

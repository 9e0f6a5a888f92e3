// The table of settings as flags, in the groups that `--help` shows.
import {
  AIRCRAFT,
  byFlag,
  type Key,
  keysOf,
  MISSION,
  OUTPUT,
  parseSettings,
  QUESTION,
  READING,
  RULES,
  SETTINGS,
  SITE,
  SOLVER,
  type Values,
} from '@sweepcover/settings';
import { type Command, Option } from 'commander';

const HEADINGS: readonly (readonly [heading: string, keys: readonly Key[]])[] = [
  ['Ask the question:', keysOf(QUESTION)],
  ['Set the rules of the patrol:', keysOf(RULES)],
  ['Name the aircraft:', keysOf(AIRCRAFT)],
  ['Describe the site:', keysOf(SITE)],
  ['Read the file (a column is a name, or a number from 1):', keysOf(READING)],
  ['Steer the solver:', keysOf(SOLVER)],
  ['Save the result:', keysOf(OUTPUT)],
  ['Hand over a timetable and missions:', keysOf(MISSION)],
];

function optionFor(key: Key): Option {
  const { unit, placeholder, help, choices, repeatable, conflicts = [] } = SETTINGS[key];
  const option = new Option(unit === 'switch' ? byFlag(key) : `${byFlag(key)} <${placeholder}>`, help);
  const [heading = 'Options:'] = HEADINGS.find(([, keys]) => keys.includes(key)) ?? [];
  if (choices) option.choices(choices);
  if (repeatable) option.argParser((text, earlier: string[] = []) => [...earlier, text]);
  return option.conflicts([...conflicts]).helpGroup(heading);
}

/** Gives a command the flags of some settings, and an action that gets their values and its arguments. */
export function withFlags(
  command: Command,
  keys: readonly Key[],
  action: (flags: Values, ...paths: string[]) => Promise<void>,
): Command {
  const options = keys.map((key) => [key, optionFor(key)] as const);
  for (const [, option] of options) command.addOption(option);
  return command.action(() => {
    const texts = options.map(([key, option]) => {
      const given = command.getOptionValue(option.attributeName());
      return [key, given === true ? 'on' : given];
    });
    return action(parseSettings(Object.fromEntries(texts), byFlag), ...command.processedArgs);
  });
}

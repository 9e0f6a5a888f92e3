import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal, folderWith, SQUARES } from './run.js';

const FLAGS = '--sensors 1 --speed 1 --period 40';

test.each([
  [`plan none.csv ${FLAGS}`, 'cannot read none.csv: no such file'],
  [`plan . ${FLAGS}`, 'cannot read .'],
  [`plan empty.csv ${FLAGS}`, 'empty'],
  [`plan nan.csv ${FLAGS}`, 'NaN'],
  [`plan - ${FLAGS} --network -`, 'only one file'],
  ['plan p.csv --speed 1 --period 1', '--sensors is missing'],
  ['plan p.csv --sensors 1 --period 1', '--speed is missing'],
  ['plan p.csv --sensors 1 --speed 1', '--period is missing'],
  [`plan p.csv ${FLAGS} --sensors 2.5`, '--sensors must be a whole number from 1 to 10000, but is "2.5"'],
  [`plan p.csv ${FLAGS} --speed 0`, '--speed must be above 0'],
  [`plan p.csv ${FLAGS} --period 3km`, '--period must be a time'],
  [`plan p.csv ${FLAGS} --time-limit soon`, '--time-limit must be'],
  [`plan p.csv ${FLAGS} --method best`, 'best'],
  [`plan p.csv ${FLAGS} --fleet 2x3`, 'cannot be used with'],
  [`plan p.csv ${FLAGS} --require a,zz`, '--require names "zz"'],
  [`plan p.csv ${FLAGS} --endurance 5`, '--base is missing'],
  [`plan p.csv ${FLAGS} --method paper --weight value`, 'paper'],
  [`plan p.csv ${FLAGS} --sensor 3`, 'Did you mean --sensors?'],
  [`plan p.csv ${FLAGS} --from p.csv`, 'p.csv: not a saved plan'],
  ['fleet p.csv --speed 1 --period 1 --cover 90', 'such as 90%'],
  ['mop p.csv --paths 1', '--budget is missing'],
  ['verify p.csv', 'plan.json'],
  ['patrol', 'unknown command'],
])('%s is refused in one line', (line, words) => {
  const { run } = folderWith({ 'p.csv': SQUARES, 'empty.csv': '', 'nan.csv': 'x,y\n1,2\nNaN,3\n' });
  expectRefusal(run(line, SQUARES), words);
});

test('a file past the limit is refused unread', () => {
  const { run, path } = folderWith({ 'big.csv': '' });
  truncateSync(path('big.csv'), 257 * 2 ** 20);
  expectRefusal(run(`plan big.csv ${FLAGS}`), 'limit of 256 MB');
});

test('help and the version are no failure', () => {
  const { succeed } = folderWith();
  expect(succeed('plan --help').stdout).toContain('--endurance');
  expect(succeed('--version').stdout).toMatch(/^\d+\.\d+\.\d+/);
});

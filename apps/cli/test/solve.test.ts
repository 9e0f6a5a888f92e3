import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { BUOYS, expectRefusal, folderWith, SQUARES, strewn } from './run.js';

const PLAN = 'plan p.csv --sensors 1 --speed 1 --period 40';
const stopsOf = ({ routes, paths }) => [...new Set((routes ?? paths).flatMap(({ stops }) => stops))].sort();

test('the summary tells a person what was read, what is covered and what is spare', () => {
  const { stdout, stderr } = folderWith({ 'p.csv': SQUARES }).succeed(
    'plan p.csv --sensors 20 --speed 1 --period 40 --weight value',
  );
  expect(stderr).toBe('');
  for (const line of [
    /^Columns .*value as weight/m,
    /^Covered +9 of 9 points, weight 17 of 17 \(100%\)/m,
    /^Bound +no schedule can cover more than a weight of 17, so this is optimal/m,
    /^Sensors +20 at speed 1; \d+ spare/m,
    /^Route +Sensors +Points +Length +Lap +Stops/m,
  ]) {
    expect(stdout).toMatch(line);
  }
});

test('a long table of routes is cut short', () => {
  const { stdout } = folderWith({ 'p.csv': strewn(50) }).succeed(
    'plan p.csv --sensors 30 --speed 1 --period 0.001',
  );
  expect(stdout).toContain('and 10 more');
});

test('weights decide, and standard input reads like a file', () => {
  const { json } = folderWith({ 'p.csv': SQUARES });
  const plan = json(`${PLAN} --weight value`);
  expect(stopsOf(plan)).toEqual(['e', 'f', 'g', 'h']);
  expect(json(`${PLAN.replace('p.csv', '-')} --weight value`, SQUARES)).toEqual(plan);
});

test.each(['search', 'certified', 'paper'])('what the %s method saves passes verify', (method) => {
  const { json } = folderWith({ 'p.csv': SQUARES });
  for (const command of [PLAN, 'mop p.csv --paths 2 --budget 60']) {
    const result = json(`${command} --method ${method} --out saved.json`);
    expect(result.method).toBe(method);
    expect(json('verify p.csv saved.json')).toMatchObject({ ok: true, coveredCount: stopsOf(result).length });
  }
});

test('the same input and seed give the same bytes, on any number of threads, printed or written', () => {
  const { succeed, read } = folderWith({ 'p.csv': strewn(60) });
  const line = 'plan p.csv --sensors 2 --speed 1 --period 900 --seed 5 --json';
  const { stdout } = succeed(`${line} --threads 1`);
  expect(succeed(`${line} --threads 3 --out a.json`).stdout).toBe(stdout);
  expect(read('a.json')).toBe(stdout);
});

test('units become metres and seconds', () => {
  const { json } = folderWith({ 'p.csv': BUOYS });
  const plan = json('plan p.csv --sensors 1 --speed 36km/h --period 10min');
  expect(plan.settings).toMatchObject({ fleet: [{ count: 1, speed: 10 }], period: 600 });
  expect(stopsOf(plan)).toEqual(['e', 'n', 'w']);
  expect(json('mop p.csv --paths 1 --budget 3.1km')).toMatchObject({
    coveredCount: 3,
    settings: { budget: 3100 },
  });
});

test('a unit for a file that names none draws a warning, on standard error only', () => {
  const { stdout, stderr } = folderWith({ 'p.csv': SQUARES }).succeed(
    'plan p.csv --sensors 1 --speed 1m/s --period 40s --json',
  );
  expect(stderr).toMatch(/^warning: .*taken as metres/);
  expect(JSON.parse(stdout).coveredCount).toBe(4);
});

test('travel times need no speed, and take none with a unit', () => {
  const durations = [
    [0, 60, 900],
    [120, 0, 900],
    [900, 900, 0],
  ];
  const { run, json } = folderWith({ 't.json': JSON.stringify({ code: 'Ok', durations }) });
  expect(json('plan t.json --sensors 1 --period 3min').routes).toMatchObject([{ lapTime: 180 }]);
  expect(json('mop t.json --paths 1 --budget 1min').coveredCount).toBe(2);
  expectRefusal(run('plan t.json --sensors 1 --period 3min --speed 50km/h'), 'travel times');
  expectRefusal(run('plan t.json --sensors 1 --period 3min --out m.svg'), 'no coordinates');
});

test('--require adds to the required column', () => {
  const { json, run } = folderWith({
    'p.csv': 'id,x,y,weight,required\na,0,0,1,yes\n"b,1",100,0,1,\nc,200,0,9,\n',
  });
  expect(stopsOf(json('plan p.csv --sensors 2 --speed 1 --period 1 --require b,1'))).toEqual(['a', 'b,1']);
  expectRefusal(run('plan p.csv --sensors 1 --speed 1 --period 1 --require c'), 'required', 1);
});

test('the rules combine, and are saved for verify', () => {
  const { json } = folderWith({ 'p.csv': SQUARES });
  const rules = '--fleet 1x1,2x2 --period 60 --dwell 2 --base a,e --endurance 50 --recharge 5 --require c';
  const plan = json(`plan p.csv ${rules} --out plan.json`);
  const fleet = [
    { count: 1, speed: 1 },
    { count: 2, speed: 2 },
  ];
  expect(plan.settings).toEqual({
    fleet,
    period: 60,
    dwell: 2,
    bases: ['a', 'e'],
    endurance: 50,
    recharge: 5,
    required: ['c'],
  });
  expect(json('verify p.csv plan.json')).toMatchObject({ ok: true, coveredCount: 8 });
});

test('fleet finds how many sensors are needed, and draws its curve', () => {
  const { json, read, succeed } = folderWith({ 'p.csv': SQUARES });
  const size = json('fleet p.csv --speed 1 --period 40 --out f.svg --out f.json');
  expect(size).toMatchObject({ sensors: 3, plan: { coveredCount: 9 } });
  expect(size.lowerBound).toBeLessThanOrEqual(3);
  expect(size.curve.map(({ coveredWeight }) => coveredWeight)).toEqual([4, 8, 9]);
  expect(read('f.svg')).toContain('3 sensors will do');
  succeed('verify p.csv f.json');
  expect(succeed('fleet p.csv --speed 1 --period 40 --cover 80%').stdout).toContain(
    '2 will cover 80% of the points',
  );
});

test('--from keeps what was gained, and may update its own file', () => {
  const { json, read } = folderWith({ 'p.csv': strewn(60) });
  const line = 'plan p.csv --sensors 2 --speed 1 --period 900';
  const { coveredCount } = json(`${line} --out plan.json`);
  expect(json(`${line} --method certified`).coveredCount).toBeLessThan(coveredCount);
  const again = json(`${line} --time-limit 0 --from plan.json --out plan.json`);
  expect(again.coveredCount).toBeGreaterThanOrEqual(coveredCount);
  expect(JSON.parse(read('plan.json'))).toEqual(again);
});

test('with no time at all there is still a valid plan, which says so and claims no ratio', () => {
  const { json, succeed } = folderWith({ 'p.csv': strewn(3000) });
  const plan = json('plan p.csv --sensors 5 --speed 1 --period 900 --time-limit 0 --out plan.json');
  expect(plan.guarantee).toEqual({ established: false, reason: 'stopped' });
  expect(plan.cutShort).toBe('time-limit');
  expect(succeed('mop p.csv --paths 5 --budget 900 --time-limit 0').stdout).toMatch(
    /^Cut short +the time limit/m,
  );
  succeed('verify p.csv plan.json');
});

test.skipIf(process.platform === 'win32')('Ctrl-C gives the best plan so far', async () => {
  const { start, succeed } = folderWith({ 'p.csv': strewn(3000) });
  const child = start('plan p.csv --sensors 5 --speed 1m/s --period 900 --time-limit 1h --out plan.json');
  // The warning about the unit comes once the file has been read.
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('Wrote plan.json')]);
  expect(stdout).toMatch(/^Cut short +the run was interrupted/m);
  succeed('verify p.csv plan.json');
});

test.skipIf(process.platform === 'win32')(
  'a second Ctrl-C ends the process, though it is blocked',
  async () => {
    const { start } = folderWith({ 'p.csv': strewn(10_000) });
    // Nothing reads the JSON, which is too long for a pipe, so the process cannot end by itself.
    const child = start('plan p.csv --sensors 10000 --speed 1m/s --period 0.001 --time-limit 1h --json');
    for (const _ of ['the unit', 'the interruption']) {
      await once(child.stderr, 'data');
      child.kill('SIGINT');
    }
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  },
);

test('a reader that leaves early costs neither the files nor the exit status', async () => {
  const { start, list } = folderWith({ 'p.csv': SQUARES });
  const child = start(`${PLAN} --json --out plan.csv`);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect([status, stderr, list()]).toEqual([0, '', ['p.csv', 'plan.csv']]);
});

test('control characters never reach the terminal', () => {
  const id = 'a\u001b[2J\u009b\u202e';
  const { run, succeed } = folderWith({ 'p.csv': `id,x,y\n${id},0,0\nb,1,1\n` });
  const json = succeed(`${PLAN} --json`).stdout;
  expect(stopsOf(JSON.parse(json))).toEqual([id, 'b']);
  for (const shown of [
    json,
    succeed(PLAN).stdout,
    run(`${PLAN} --base z`).stderr,
    run(`${PLAN} --${id}`).stderr,
  ]) {
    expect(shown).toContain('\\u009b');
    expect(shown.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

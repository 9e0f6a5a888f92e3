import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, inRepository } from './run.js';

const argumentsOf = (command) => command.replaceAll('\\\n', ' ').trim().split(/\s+/).slice(1);

function folderWithExamples() {
  const folder = folderWith();
  cpSync(inRepository('examples'), folder.path('examples'), { recursive: true });
  return folder;
}

test('the commands of docs/examples.md run, and print the lines that it shows', () => {
  const { succeed } = folderWithExamples();
  const page = readFileSync(inRepository('docs/examples.md'), 'utf8');
  const blocks = [...page.matchAll(/```sh\n([^`]+)```(?:\n\n```text\n([^`]+)```)?/g)];
  expect(blocks.length).toBeGreaterThan(3);
  for (const [, command, shown = ''] of blocks) {
    const printed = succeed(argumentsOf(command)).stdout.split('\n');
    expect(printed).toEqual(expect.arrayContaining(shown.split('\n')));
  }
});

test('the built-in example prints the commands that give the same plan', () => {
  const { succeed, write, read } = folderWith();
  const { stdout } = succeed('example --out example.json');
  expect(stdout).toMatch(/of 205 points/);
  expect(stdout).toContain('sweepcover example --points > airports.csv');
  write('airports.csv', succeed('example --points').stdout);
  const command = stdout.trim().split('\n').at(-1);
  expect(succeed([...argumentsOf(command), '--json']).stdout).toBe(read('example.json'));
});

test('the roads are found beside a plan that has moved', () => {
  const { succeed, json, write, path } = folderWithExamples();
  const roads = '--network examples/warehouse-aisles.csv --network examples/warehouse-nodes.csv';
  const plan = json(`plan examples/warehouse.csv ${roads} --sensors 1 --speed 1 --period 200`);
  const elsewhere = folderWith();
  write('examples/plan.json', JSON.stringify(plan));
  succeed('verify examples/warehouse.csv examples/plan.json');
  elsewhere.succeed(['verify', path('examples/warehouse.csv'), path('examples/plan.json')]);
});

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { PlanarPoint } from '@sweepcover/graph-metric';
import type { Coverage } from '@sweepcover/mop';

export interface Context {
  /** The folder of instances and baselines. */
  readonly data: string;
  /** A folder for the made-up instances. */
  readonly scratch: string;
  readonly seeds: readonly number[];
  /** The `bin.js` of an earlier build, to be measured beside this one. */
  readonly against?: string;
}

export interface Cost {
  /** Wall time from the start of the process to its end. */
  readonly seconds: number;
  readonly megabytes: number;
}

/** `true` stands for a flag that takes no value. */
export type Flags = Readonly<Record<string, string | number | true>>;

const BIN = fileURLToPath(new URL('../../cli/dist/bin.js', import.meta.url));
const PRELOAD = new URL('./peak-memory.js', import.meta.url).href;

/** Runs the command in a process of its own, as a user would. */
export function measure<Result = Coverage>(
  command: string,
  file: string,
  flags: Flags,
  bin: string = BIN,
): Result & Cost {
  const args = Object.entries(flags).flatMap(([flag, value]) =>
    value === true ? [`--${flag}`] : [`--${flag}`, String(value)],
  );
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', PRELOAD, bin, command, file, ...args, '--json'],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`sweepcover ${command} ${file} ${args.join(' ')}: ${output[2]}`);
  return { ...JSON.parse(output[1] as string), seconds, megabytes: Number(output[3]) / 1024 };
}

export function writePoints({ scratch }: Context, name: string, points: readonly PlanarPoint[]): string {
  const file = join(scratch, `${name}.csv`);
  writeFileSync(file, `x,y\n${points.map(({ x, y }) => `${x.toFixed(4)},${y.toFixed(4)}\n`).join('')}`);
  return file;
}

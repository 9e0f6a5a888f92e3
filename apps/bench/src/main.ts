import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Context } from './command.js';
import { forests } from './forest.js';
import { againstEa4op, againstPyvrp } from './peers.js';
import { revisitGains, revisits, shortestPeriods } from './periods.js';
import { eventLoop, firstPlans } from './prompt.js';
import { provingBattery, provingMedium, provingOplib, provingPeriods, provingSmall } from './proving.js';
import { printTargets, type Target } from './report.js';
import { certified, large, million, threads, timeLimits } from './scale.js';
import { sites } from './site.js';
import { againstBruteForce } from './small.js';

interface Section {
  /** What it needs in the data folder. */
  readonly needs?: string;
  run(context: Context): Target[] | Promise<Target[]>;
}

const SECTIONS: Record<string, Section> = {
  pyvrp: { needs: 'peer-baselines.csv', run: againstPyvrp },
  oplib: { needs: 'oplib', run: againstEa4op },
  small: { run: againstBruteForce },
  forest: { run: forests },
  certified: { run: certified },
  large: { run: large },
  million: { run: million },
  first: { run: firstPlans },
  'event-loop': { run: eventLoop },
  limits: { run: timeLimits },
  threads: { run: threads },
  site: { run: sites },
  revisits: { needs: 'periods', run: revisits },
  'revisit-gains': { needs: 'periods', run: revisitGains },
  period: { needs: 'tsplib', run: shortestPeriods },
  'prove-small': { needs: 'peer-baselines.csv', run: provingSmall },
  'prove-medium': { needs: 'peer-baselines.csv', run: provingMedium },
  'prove-battery': { needs: 'tsplib', run: provingBattery },
  'prove-periods': { needs: 'periods', run: provingPeriods },
  'prove-oplib': { needs: 'oplib', run: provingOplib },
};

function usage(): never {
  console.error(
    `usage: npm run bench -- [DATA_FOLDER] [--only ${Object.keys(SECTIONS).join(',')}] [--seeds 3] [--against BIN.js]`,
  );
  process.exit(2);
}

function readArguments(): { data: string; names: string[]; seeds: number[]; against?: string } {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        only: { type: 'string' },
        seeds: { type: 'string', default: '3' },
        against: { type: 'string' },
      },
    });
    const names = values.only?.split(',') ?? Object.keys(SECTIONS);
    const seeds = Array.from({ length: Number(values.seeds) }, (_, i) => i + 1);
    if (seeds.length === 0 || positionals.length > 1 || names.some((name) => !Object.hasOwn(SECTIONS, name)))
      usage();
    return { data: positionals[0] ?? '../shared/data', names, seeds, against: values.against };
  } catch {
    return usage();
  }
}

const { data, names, seeds, against } = readArguments();
const scratch = mkdtempSync(join(tmpdir(), 'sweepcover-bench-'));
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, mean of ${seeds.length} seeds`);
try {
  const targets: Target[] = [];
  for (const name of names) {
    const { needs, run } = SECTIONS[name];
    console.log(`\n## ${name}`);
    if (needs && !existsSync(join(data, needs))) console.log(`Not run: there is no ${join(data, needs)}.`);
    else targets.push(...(await run({ data, scratch, seeds, against })));
  }
  console.log('\n## targets');
  printTargets(targets);
} finally {
  rmSync(scratch, { recursive: true });
}

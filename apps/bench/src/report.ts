type Cell = string | number;

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function printRow(...cells: Cell[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Starts a Markdown table. */
export function printHead(...cells: string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

/** A measured figure, and the limit that it should keep. */
export interface Target {
  readonly name: string;
  readonly figure: number;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export function printTargets(targets: readonly Target[]): void {
  printHead('what', 'measured', 'target', 'verdict');
  for (const { name, figure, atLeast = -Infinity, atMost = Infinity } of targets) {
    const limit = atLeast > -Infinity ? `≥ ${atLeast}` : `≤ ${atMost}`;
    printRow(
      name,
      Number(figure.toPrecision(4)),
      limit,
      figure >= atLeast && figure <= atMost ? 'met' : '**missed**',
    );
  }
}

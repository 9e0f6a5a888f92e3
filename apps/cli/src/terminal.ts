// Everything that the command prints passes through here.

/** Control characters, line separators, and the marks that reverse the direction of text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes lines to standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

/** Writes one line to standard error. */
export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}

/** The same bytes for standard output and for a file. JSON reads the escapes back as they were. */
export function jsonText(value: object): string {
  const text = JSON.stringify(value, null, 2);
  return `${text.replace(UNSAFE, (character) => (character === '\n' ? character : printable(character)))}\n`;
}

export function printJson(value: object): void {
  process.stdout.write(jsonText(value));
}

/** Columns aligned to the right, but for a last one of free text. */
export function table(rows: readonly (readonly string[])[], { endsInText = false } = {}): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  if (endsInText) widths[widths.length - 1] = 0;
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  '));
}

const REDRAW_MS = 100;

/** One line on standard error that is drawn over and over, on a terminal only. */
export class StatusLine {
  private readonly live = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private drawnAt = -Infinity;

  show(text: string): void {
    if (performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    this.draw(text.slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    this.draw('');
  }

  private draw(text: string): void {
    if (this.live) process.stderr.write(`\r\x1b[K${text}`);
  }
}

import type { Plan } from '@sweepcover/bsc';
import { type ExportFormat, exportPlan, parseLength, type SavedInput } from '@sweepcover/formats';
import { strToU8, zipSync } from 'fflate';
import { type Source, stemOf } from '../source.js';
import type { JobContext } from './messages.js';
import { pose, type Request } from './read.js';

export interface DownloadRequest extends Request {
  readonly plan: Plan;
  readonly format: ExportFormat | 'html';
  readonly altitude: string;
}

/** How the points were read, so that the command's `verify` reads them in the same way. */
function inputOf({ choices, roads }: Source): SavedInput | undefined {
  const input = roads.length > 0 ? { ...choices, network: roads.map(({ name }) => name) } : choices;
  return Object.keys(input).length > 0 ? input : undefined;
}

/** One file. The missions of several sensors come in a zip archive. */
export async function download(
  request: DownloadRequest,
  { signal }: JobContext,
): Promise<{ file: File; warnings: readonly string[] }> {
  const { source, plan, format } = request;
  const { places } = await pose(request, signal);
  const stem = `${stemOf(source.file)}-plan`;
  if (format === 'html') {
    const { planPage } = await import('@sweepcover/viewer/page');
    return {
      file: new File([planPage(plan, places, { title: stemOf(source.file) })], `${stem}.html`),
      warnings: [],
    };
  }
  const altitude = format === 'plan' ? parseLength(request.altitude, 'altitude') : undefined;
  const { files, warnings } = exportPlan(format, { ...plan, input: inputOf(source) }, places, { altitude });
  if (files.length === 1) return { file: new File([files[0].text], stem + files[0].suffix), warnings };
  const archive = zipSync(
    Object.fromEntries(files.map(({ suffix, text }) => [stem + suffix, strToU8(text)])),
  );
  return { file: new File([archive as BlobPart], `${stem}-missions.zip`), warnings };
}

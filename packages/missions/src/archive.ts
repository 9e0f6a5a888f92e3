import { checkList, checkText } from '@sweepcover/graph-metric/internal';
import { strToU8, zipSync } from 'fflate';

/** A file whose name is a stem and the suffix: `.kml`, `-3.plan`. */
export interface PatrolFile {
  readonly suffix: string;
  readonly content: string | Uint8Array;
}

/** A fixed date, so that the same plan gives the same bytes. */
const MODIFIED = '2000-01-01T12:00';

/** A zip archive of files, each named by the stem and its suffix. */
export function zipFiles(stem: string, files: readonly PatrolFile[]): Uint8Array {
  checkText('stem', stem);
  checkList('files', files, '{ suffix, content }');
  const entries = files.map((file, i) => {
    checkText(`files[${i}].suffix`, file?.suffix);
    const { suffix, content } = file;
    if (ArrayBuffer.isView(content)) return [stem + suffix, content];
    checkText(`files[${i}].content`, content);
    return [stem + suffix, strToU8(content)];
  });
  return zipSync(Object.fromEntries(entries), { mtime: MODIFIED });
}

import type { Content } from './content.js';
import { readMapSites } from './map/map-sites.js';
import { layersOf } from './map/open-layers.js';
import { readReply } from './matrix/reply.js';
import { serverOf } from './matrix/servers.js';
import type { Reading } from './reading.js';
import type { Found, Sites } from './sites.js';
import { recordTable } from './table/records.js';
import { readTableSites } from './table/table-sites.js';

/** JSON of any kind, or a map. */
export async function readDocument(content: Content, reading: Reading): Promise<Sites | Found> {
  if (content.kind === 'json') {
    const reply = serverOf(content.json)?.();
    if (reply) return readReply(reply, reading);
    const table = recordTable(content.json, reading);
    if (table) return readTableSites(table, 'JSON records', undefined, reading);
  }
  const [layer] = await layersOf(content, reading.wantsShapes ? 'all' : 'points', reading);
  return readMapSites(layer, reading);
}

import type { Archive } from '../archive.js';
import { isFirstEdition, listOf, type Reading } from '../reading.js';
import { decodeText } from '../text.js';
import { walkXml } from '../xml.js';
import { KmlReader } from './kml.js';
import type { Layer } from './layer.js';
import { reportLinks } from './markup.js';

/** The member of the archive that a link in the member `from` leads to, if it is a relative one. */
function resolve(link: string, from: string): string | undefined {
  try {
    const { origin, pathname } = new URL(
      link.replaceAll('\\', '/'),
      `https://kmz.invalid/${encodeURI(from)}`,
    );
    return origin === 'https://kmz.invalid' ? decodeURIComponent(pathname.slice(1)) : undefined;
  } catch {
    return undefined;
  }
}

/** The main document of a KMZ, with those of the archive that it links to. Nothing is fetched. */
export function kmzLayer(archive: Archive, maps: readonly string[], reading: Reading): Layer {
  const main = isFirstEdition(reading) ? maps[0] : (maps.find((name) => name === 'doc.kml') ?? maps[0]);
  const [reached, members] = [new Set([main]), new Set(isFirstEdition(reading) ? [] : maps)];
  const reader = new KmlReader();
  let outside = 0;
  for (const name of reached) {
    reading.clock.throwIfExpired();
    walkXml(decodeText(archive.read(name) as Uint8Array, reading), reading, reader);
    for (const link of reader.links.splice(0)) {
      const member = resolve(link, name);
      if (member !== undefined && members.has(member)) reached.add(member);
      else outside++;
    }
  }
  reportLinks(outside, reading);
  const unread = maps.filter((name) => !reached.has(name));
  if (unread.length > 0)
    reading.warn(`left out the maps in the archive that nothing links to: ${listOf(unread, 5)}`);
  return reader.finish();
}

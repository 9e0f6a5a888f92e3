import type { Position } from '@sweepcover/formats';
import { decimal, wrapLongitude } from '@sweepcover/formats/internal';

/** An element round content that is markup already. */
export function element(tag: string, ...content: readonly (string | number | readonly string[])[]): string {
  const parts = content.flat();
  return parts.length > 1 ? `<${tag}>\n${parts.join('\n')}\n</${tag}>` : `<${tag}>${parts.join('')}</${tag}>`;
}

export function kmlFile(content: readonly string[], namespaces = ''): string {
  const root = `<kml xmlns="http://www.opengis.net/kml/2.2"${namespaces}>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n${element('Document', content)}\n</kml>\n`;
}

export function coordinatesOf([longitude, latitude]: Readonly<Position>): string {
  return `${decimal(wrapLongitude(longitude))},${decimal(latitude)}`;
}

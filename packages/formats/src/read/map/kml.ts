import { checkLimit } from '../limits.js';
import type { XmlElement } from '../xml.js';
import type { Feature, Layer } from './layer.js';
import type { MarkupReader } from './markup.js';

/** Text that is not two or three numbers stays text, to be refused if it is used. */
function kmlPosition(text: string): string[] | string {
  const position = text.split(',', 4);
  return position.length === 2 || position.length === 3 ? position : text.trim();
}

function kmlCorners(text: string): unknown[] {
  const words = text.trim().split(/\s+/).join(' ').replace(/ ?, ?/g, ',');
  return words === '' ? [] : words.split(' ').map(kmlPosition);
}

/** The name under which a closed element of a placemark is a property, if it is one. */
function kmlField({ name, parent, attributes, isLeaf }: XmlElement): string | undefined {
  if (name === 'SimpleData') return attributes.name;
  if (name === 'value' && parent?.name === 'Data') return parent.attributes.name;
  return isLeaf && (parent?.name === 'Placemark' || parent?.name === 'ExtendedData') ? name : undefined;
}

/** Collects the placemarks of one document, or of several in turn. */
export class KmlReader implements MarkupReader {
  /** Where its network links lead. */
  readonly links: string[] = [];
  private readonly features: Feature[] = [];
  private geometries: object[] = [];
  private fields: Record<string, string> = Object.create(null);
  private outers: unknown[][] = [];
  private holes: unknown[][] = [];
  private track: string[][] = [];

  open({ name }: XmlElement): void {
    if (name === 'NetworkLink') this.links.push('');
    if (name === 'Placemark') [this.geometries, this.fields] = [[], Object.create(null)];
  }

  close(element: XmlElement): void {
    const { name, parent, text } = element;
    const field = kmlField(element);
    if (name === 'Placemark') {
      const geometry = { type: 'GeometryCollection', geometries: this.geometries };
      checkLimit(
        'features',
        this.features.push({ number: this.features.length + 1, geometry, properties: this.fields }),
      );
      [this.geometries, this.fields] = [[], Object.create(null)];
    } else if (name === 'coordinates') this.addCoordinates(text, parent);
    else if (name === 'Polygon') {
      for (const outer of this.outers)
        this.geometries.push({ type: 'Polygon', coordinates: [outer, ...this.holes.splice(0)] });
      [this.outers, this.holes] = [[], []];
    } else if (name === 'coord') this.track.push(text.trim().split(/\s+/));
    else if (name === 'Track')
      this.geometries.push({ type: 'LineString', coordinates: this.track.splice(0) });
    else if (name === 'href' && parent?.parent?.name === 'NetworkLink')
      this.links[this.links.length - 1] = text.trim();
    else if (field !== undefined) this.fields[field] = text;
  }

  finish(): Layer {
    return { format: 'KML', features: this.features, crs: 'EPSG:4326', saysDegrees: true };
  }

  private addCoordinates(text: string, owner: XmlElement | undefined): void {
    const boundary = owner?.parent?.name;
    if (owner?.name === 'Point')
      this.geometries.push({ type: 'MultiPoint', coordinates: [kmlPosition(text)] });
    else if (owner?.name === 'LineString')
      this.geometries.push({ type: 'LineString', coordinates: kmlCorners(text) });
    else if (boundary === 'outerBoundaryIs') this.outers.push(kmlCorners(text));
    else if (boundary === 'innerBoundaryIs') this.holes.push(kmlCorners(text));
    else if (owner?.name === 'LinearRing')
      this.geometries.push({ type: 'LineString', coordinates: kmlCorners(text) });
  }
}

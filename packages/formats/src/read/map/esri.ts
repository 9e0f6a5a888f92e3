// Esri's JSON, which an ArcGIS server gives for a query unless it is asked for GeoJSON.
import { type JsonObject, membersOf } from '../json.js';
import { cellOf, type Feature, featureError, type Layer, listIn, readPosition } from './layer.js';
import { RingNester } from './rings.js';

export function isEsriJson({ geometryType, features }: JsonObject): boolean {
  return (
    Array.isArray(features) &&
    (/^esriGeometry/.test(cellOf(geometryType)) || 'attributes' in membersOf(features[0]))
  );
}

function geometryOf(
  { x, y, points, paths, rings, ...rest }: JsonObject,
  feature: number,
  nester: RingNester,
): object | null {
  if ('curvePaths' in rest || 'curveRings' in rest)
    throw featureError(feature, 'it has curves; ask the server with returnTrueCurves=false');
  if (points) return { type: 'MultiPoint', coordinates: points };
  if (paths) return { type: 'MultiLineString', coordinates: paths };
  if (!rings)
    return x === undefined || x === null || x === 'NaN' ? null : { type: 'Point', coordinates: [x, y] };
  const read = listIn(rings, 'rings', feature).map((ring) =>
    listIn(ring, 'a ring', feature).map((corner) => readPosition(corner, feature)),
  );
  return { type: 'MultiPolygon', coordinates: nester.nestByWinding(read) };
}

export function esriLayer({ features, spatialReference }: JsonObject): Layer {
  const nester = new RingNester();
  const items = (features as unknown[]).map(membersOf);
  const { latestWkid, wkid, wkt } = membersOf(
    spatialReference ?? membersOf(items[0]?.geometry).spatialReference,
  );
  const read = items.map(
    ({ attributes, geometry }, index): Feature => ({
      number: index + 1,
      geometry: geometryOf(membersOf(geometry), index + 1, nester),
      properties: membersOf(attributes),
    }),
  );
  return { format: "Esri's JSON", features: read, crs: cellOf(latestWkid ?? wkid ?? wkt) || undefined };
}

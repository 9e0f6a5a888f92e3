// Nav2's route graph: GeoJSON whose edges are directed, and join the nodes that they name, wherever they are drawn.
import { cellOf, type Feature, featureError, type Layer, partsOf, readPosition } from '../map/layer.js';
import { quote } from '../reading.js';
import { looksLikeTown, type Scatter } from '../scatter.js';
import type { Drawing, Line } from './drawing.js';
import { Roads } from './roads.js';

export const isEdge = ({ properties: { startid, endid } }: Feature): boolean =>
  cellOf(startid) !== '' && cellOf(endid) !== '';
const isNode = (feature: Feature): boolean =>
  !isEdge(feature) && partsOf(feature.geometry, 'Point', feature.number).length > 0;

export function isRouteGraph({ format, features }: Layer): boolean {
  return format === 'GeoJSON' && features.some(isEdge) && features.some(isNode);
}

/** Whether its numbers are degrees, as for a robot that drives by GPS. Most are a floor's metres, whatever `crs` says. */
export function isOnGlobe({ crs = '4326' }: Layer, positions: Scatter): boolean {
  return /4326|CRS:?84/.test(crs) && looksLikeTown(positions);
}

export function drawRouteGraph(layer: Layer): Drawing {
  const roads = new Roads();
  const nodes = new Map<string, number>();
  for (const { number, geometry, properties } of layer.features.filter(isNode)) {
    const id = cellOf(properties.id);
    if (nodes.has(id))
      throw featureError(number, `the node ${quote(id)} is listed twice; give each its own id`);
    nodes.set(id, roads.vertexFor(id, ...readPosition(partsOf(geometry, 'Point', number)[0], number)));
  }
  const lines = layer.features.filter(isEdge).map(({ number, properties }): Line => {
    const vertices = ['startid', 'endid'].map((end) => {
      const vertex = nodes.get(cellOf(properties[end]));
      if (vertex === undefined)
        throw featureError(number, `its ${end} ${quote(properties[end])} is the id of no node`);
      return vertex;
    });
    return { vertices, direction: 'forward' };
  });
  return { roads, lines, nodes, inMetres: true, system: isOnGlobe(layer, roads) ? 'degrees' : 'plane' };
}

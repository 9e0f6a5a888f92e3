export { outlineOf } from './outline.js';
export type { Circle, Corner, Figure, Floor, Polygon, Terrain, Zone } from './shapes.js';
export type { SiteModel, SiteOptions } from './site.js';
export { modelSite } from './site.js';
export type { Connection, Stranded } from './ways/connect.js';
export type { Ways } from './ways/metric.js';

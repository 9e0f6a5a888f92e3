export type { Circle, Corner, Figure, Floor, Polygon, Terrain, Zone } from './shapes.js';

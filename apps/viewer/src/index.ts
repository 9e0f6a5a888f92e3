import 'leaflet/dist/leaflet.css';
import './theme.css';
import './viewer.css';
import './lists.css';

export { button, html, icon, svg } from './dom.js';
export { Itinerary } from './itinerary.js';
export { CanvasMap } from './map/canvas-map.js';
export { moveTo, REACH } from './map/inspector.js';
export { keepTileAddress } from './map/tile-address.js';
export { PlanView } from './plan-view.js';
export { coverageReport, routeTable } from './report.js';

import 'leaflet/dist/leaflet.css';
import './theme.css';
import './viewer.css';

export { button, html, icon, svg } from './dom.js';
export { CanvasMap } from './map/canvas-map.js';
export { moveTo, REACH } from './map/inspector.js';
export { PlanView } from './plan-view.js';
export { coverageReport, routeTable } from './report.js';

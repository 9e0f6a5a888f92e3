// What a run that reads a plain table does not need. It is one entry, as each further one cuts the code that is loaded
// at the start into more files, which take longer to load.
export { readMapSites } from './map/map-sites.js';
export { layersOf, tableIn } from './map/open-layers.js';
export { propertyTable } from './map/properties.js';
export { shapefileEntry } from './map/shapefile.js';
export { wktLayer } from './map/wkt-layer.js';
export { serverOf } from './matrix/servers.js';
export { readDocument } from './read-document.js';
export { openZip } from './zip.js';

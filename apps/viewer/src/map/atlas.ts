import states from 'us-atlas/states-10m.json?raw';
import world from 'world-atlas/countries-50m.json?raw';

/** The world's countries and the states of the US, as the JSON text of two topologies. */
export const atlas = `{"world":${world},"states":${states}}`;

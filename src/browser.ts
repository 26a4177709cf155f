import { type Library, libraryOn } from './library/bound.js';
import { browserPlatform } from './platform/browser/platform.js';

export * from './library/exports.js';

const library = libraryOn(browserPlatform);
// Typed through `Library`, so that the declarations lead editors to its comments.
export const solve: Library['solve'] = library.solve;
export const fit: Library['fit'] = library.fit;
export const devices: Library['devices'] = library.devices;
export const prove: Library['prove'] = library.prove;

import { type Library, libraryOn } from './library/bound.js';
import { browserPlatform, warnInBrowser } from './platform/browser/platform.js';

export * from './library/exports.js';

const library = libraryOn(browserPlatform, warnInBrowser);
// Typed through `Library`, so that the declarations lead editors to its comments.
export const solve: Library['solve'] = library.solve;
export const fit: Library['fit'] = library.fit;
export const devices: Library['devices'] = library.devices;
export const prove: Library['prove'] = library.prove;
export const polish: Library['polish'] = library.polish;
export const serialize: Library['serialize'] = library.serialize;
export const verify: Library['verify'] = library.verify;
export const analyze: Library['analyze'] = library.analyze;
export const parsePacking: Library['parsePacking'] = library.parsePacking;
export const parseOutline: Library['parseOutline'] = library.parseOutline;
export const parseFaces: Library['parseFaces'] = library.parseFaces;

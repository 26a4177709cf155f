// npm runs this after an install, and before packing, which in a fresh clone comes with no install.
import { hasBuildTools, INSTALL_STAMP, installAll, markCurrent } from './project.js';

if (!hasBuildTools() && !installAll('--ignore-scripts', '--no-dry-run')) process.exit(1);
markCurrent(INSTALL_STAMP, ['package-lock.json']);
await import('./build.js');

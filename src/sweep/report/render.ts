import { extname } from 'node:path';
import { InputError, quote } from '../../errors.js';
import type { Folder } from '../folder.js';
import type { Report } from './report.js';
import { reportJson, toCsv, toMarkdown } from './table.js';

type Renderer = (report: Report, folder: Folder, author?: string) => string | Promise<string | Uint8Array>;

/** The plotting library takes a while to load, so it waits until a picture is asked for. */
const RENDERERS = new Map<string, Renderer>([
  ['.csv', toCsv],
  ['.html', async (report, folder) => (await import('./page.js')).drawPage(report, folder)],
  ['.json', reportJson],
  ['.md', toMarkdown],
  ['.svg', async (report) => (await import('./plot.js')).drawDensityPlot(report)],
  ['.zip', async (...given) => (await import('./submission.js')).zipOfBetter(...given)],
]);

export function rendererFor(path: string): Renderer {
  const renderer = RENDERERS.get(extname(path).toLowerCase());
  if (renderer) return renderer;
  const endings = [...RENDERERS.keys()].join(', ');
  throw new InputError(`a report cannot be written as ${quote(path)}; end --out in one of ${endings}`);
}

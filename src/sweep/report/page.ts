import { parseHTML } from 'linkedom';
import { drawSvg } from '../../formats/svg.js';
import { labelOf } from '../../geometry/container.js';
import { termsOf } from '../../problem/terms.js';
import type { Result } from '../../result/result.js';
import type { Folder } from '../folder.js';
import styles from './page.css?raw';
import { drawDensityPlot } from './plot.js';
import type { Report, ReportRow } from './report.js';
import { columnsOf } from './table.js';
import { statusWords, summaryOf } from './wording.js';

const { document } = parseHTML('<html></html>');

/** Building a tree rather than text leaves escaping to the library. */
function element(
  tag: string,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const HEADINGS = { circle: ['Circle packings', 'Density'], point: ['Spread points', 'Separation'] };

/** One HTML file that needs no script and no other file. */
export async function drawPage(report: Report, folder: Folder): Promise<string> {
  const [heading, plotted] = HEADINGS[termsOf(report.problem).noun];
  const title = `${heading}: ${labelOf(report.problem.container)}`;
  const plot = element('div', { class: 'plot' });
  plot.innerHTML = drawDensityPlot(report, true);
  const pictures = element('div', { class: 'pictures' });
  for (const row of report.rows) {
    const result = await folder.read(row.n);
    if (result) pictures.append(figureOf(report, row, result));
  }
  const note = (text: string): HTMLElement => element('p', { class: 'note' }, text);
  const sections = {
    [plotted]: [plot],
    Values: [
      note(
        'Every packing is verified in exact arithmetic; none is claimed to be optimal. Hits are the independent starts that reached the radius.',
      ),
      ...(report.reference === null ? [] : [note('The gap is (table − radius) / table, and 0 within 1e-9.')]),
      element('div', { class: 'table' }, tableOf(report)),
    ],
    Pictures: [note('Rattlers are pale.'), pictures],
  };
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('link', { rel: 'icon', href: 'data:,' }),
    element('title', {}, title),
    element('style', {}, styles),
  );
  const body = element(
    'body',
    {},
    element('h1', {}, title),
    ...summaryOf(report).map((sentence) => element('p', {}, sentence)),
    element('nav', {}, ...Object.keys(sections).map((name) => element('a', { href: `#${name}` }, name))),
    ...Object.entries(sections).flatMap(([name, parts]) => [element('h2', { id: name }, name), ...parts]),
  );
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).outerHTML}\n`;
}

function tableOf(report: Report): HTMLElement {
  const columns = columnsOf(report);
  const header = element(
    'tr',
    {},
    ...columns.map(({ title, align }) => element('th', { class: align }, title)),
  );
  const lines = report.rows.map((row) => {
    const cells = columns.map(({ align, cell }, k) =>
      element('td', { class: align }, k === 0 ? element('a', { href: `#n${row.n}` }, cell(row)) : cell(row)),
    );
    return element('tr', { class: row.status ?? '' }, ...cells);
  });
  return element('table', {}, element('thead', {}, header), element('tbody', {}, ...lines));
}

function figureOf(report: Report, row: ReportRow, result: Result): HTMLElement {
  const { noun, figure } = termsOf(report.problem);
  // As images, the drawings keep their styles to themselves, and can be saved one by one.
  const src = `data:image/svg+xml;base64,${Buffer.from(drawSvg(result, { compact: true })).toString('base64')}`;
  const lines = [
    element('b', {}, `n = ${row.n}`),
    `${figure} ${row[figure]?.toFixed(6) ?? 'none'}`,
    ...(row.status === 'better' || row.status === 'below' ? [statusWords(row)] : []),
  ];
  return element(
    'figure',
    { id: `n${row.n}`, class: row.status ?? '' },
    element('img', { src, alt: `The best packing found of ${row.n} ${noun}s`, loading: 'lazy' }),
    element('figcaption', {}, ...lines.map((line) => element('div', {}, line))),
  );
}

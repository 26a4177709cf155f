import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { labelOf } from '../../geometry/container.js';
import { termsOf } from '../../problem/terms.js';
import type { Report, ReportRow } from './report.js';
import { STATUS_WORDS, statusWords } from './wording.js';

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLOURS = { reached: '#0072b2', unlisted: '#e69f00', below: '#d55e00', better: '#009e73' };
const SYMBOLS = { reached: 'circle', unlisted: 'circle', below: 'times', better: 'star' };
type Kind = keyof typeof COLOURS;

const [WIDTH, HEIGHT] = [960, 420];
/** The legend is a row above the frame, clear of the axis label on its left. */
const LEGEND = { left: 50, step: 190, above: 26, textGap: 12 };

/** Density against n, as an SVG that stands alone. With `linked`, each point leads to its picture on the page. */
export function drawDensityPlot(report: Report, linked = false): string {
  const { problem, reference, rows } = report;
  const { noun, figure } = termsOf(problem);
  const kindOf = (row: ReportRow): Kind => row.status ?? 'unlisted';
  const kinds = (Object.keys(COLOURS) as Kind[]).filter((kind) => rows.some((row) => kindOf(row) === kind));
  const style = (kind: Kind): Plot.DotOptions => ({
    symbol: SYMBOLS[kind] as Plot.SymbolName,
    r: kind === 'better' ? 5 : 3.2,
    ...(kind === 'below' ? { stroke: COLOURS[kind], strokeWidth: 2 } : { fill: COLOURS[kind] }),
  });
  const points = kinds.map((kind) =>
    Plot.dot(
      rows.filter((row) => kindOf(row) === kind),
      {
        ...style(kind),
        x: 'n',
        y: figure,
        title: (row: ReportRow) => `n = ${row.n}: ${figure} ${row[figure]?.toFixed(6)}, ${statusWords(row)}`,
        href: linked ? (row: ReportRow) => `#n${row.n}` : undefined,
      },
    ),
  );
  // Plot draws its own legends in HTML, outside the SVG.
  const legend = kinds.flatMap((kind, k) => {
    const place = { frameAnchor: 'top-left', dy: -LEGEND.above, dx: LEGEND.left + k * LEGEND.step } as const;
    return [
      Plot.dot([0], { ...style(kind), ...place }),
      Plot.text([STATUS_WORDS[kind]], { ...place, dx: place.dx + LEGEND.textGap, lineAnchor: 'middle' }),
    ];
  });
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: WIDTH,
    height: HEIGHT,
    marginLeft: 52,
    marginTop: 36,
    marginBottom: 44,
    ariaLabel: `The ${figure} against the number of ${noun}s, in the container ${labelOf(problem.container)}`,
    x: {
      label: `${noun}s, n`,
      labelAnchor: 'center',
      labelArrow: 'none',
      inset: 10,
      tickFormat: (n) => (Number.isInteger(n) ? `${n}` : ''),
    },
    y: { label: figure, labelArrow: 'none', grid: true, nice: true, insetTop: 6 },
    marks: [
      Plot.line(rows, { x: 'n', y: figure, stroke: '#b4bcc6', strokeWidth: 1 }),
      ...points,
      ...(reference === null ? [] : legend),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  if (linked) svg.setAttribute('xmlns:xlink', 'http://www.w3.org/1999/xlink');
  svg.setAttribute('font-size', '13');
  svg.setAttribute('color', '#1f2933');
  // A viewer with a dark theme would otherwise show dark text on its own dark ground.
  svg.insertAdjacentHTML('afterbegin', `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"></rect>`);
  return `${svg.outerHTML}\n`;
}

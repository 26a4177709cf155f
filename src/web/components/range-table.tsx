import type { ComponentChildren, JSX } from 'preact';
import { packingOfResult } from '../../result/stored.js';
import { contactCount, digits, percent, share } from '../format.js';
import { meritOf } from '../measures.js';
import { askedInRange, downloadRange, wasCutShort } from '../state/range.js';
import { currentAnswer, type Searched, type TaskRun } from '../state/runs.js';
import { scene, sceneOf } from '../state/stage.js';
import { hasContacts, publishedBadge, statusBadge } from '../wording.js';
import { showOnStage } from './reveal.js';
import { Thumbnail } from './thumbnail.js';

/** The download has them all. */
const SHOWN_DIGITS = 10;

function remarkOn({ result, better }: Searched): string | undefined {
  const remarks = [
    wasCutShort(result) && 'stopped early',
    statusBadge(result).tone && statusBadge(result).text.toLowerCase(),
    better && `${share(1 - meritOf(result) / meritOf(better))} below the best kept`,
  ];
  return remarks.filter(Boolean).join('; ') || undefined;
}

const COLUMNS: [heading: string, text: (row: Searched) => ComponentChildren, isLength?: true][] = [
  ['n', ({ result }) => result.n],
  ['Radius', ({ result }) => (result.points ? undefined : digits(result.radius, SHOWN_DIGITS)), true],
  [
    'Separation',
    ({ result }) => (result.separation === null ? undefined : digits(result.separation, SHOWN_DIGITS)),
    true,
  ],
  ['Density', ({ result }) => (result.points ? undefined : percent(result.density))],
  ['Contacts', ({ result }) => (hasContacts(result) ? contactCount(result) : undefined)],
  ['Rattlers', ({ result }) => (hasContacts(result) ? result.rattlers.length : undefined)],
  ['Symmetry', ({ result }) => result.symmetry],
  ['Published', ({ result }) => publishedBadge(packingOfResult(result))?.text],
];

/** A row's cells are worked out once, since a long table is drawn again for each new row. */
const cells = new WeakMap<Searched, { values: ComponentChildren[]; remark?: string }>();

function cellsOf(row: Searched): NonNullable<ReturnType<typeof cells.get>> {
  const known = cells.get(row) ?? { values: COLUMNS.map(([, text]) => text(row)), remark: remarkOn(row) };
  cells.set(row, known);
  return known;
}

export function RangeTable(): JSX.Element | null {
  const run = currentAnswer('range');
  if (!run) return null;
  const { unit } = run.results[0].result;
  const columns = [...COLUMNS.keys()].filter((k) =>
    run.results.some((row) => cellsOf(row).values[k] !== undefined),
  );
  return (
    <section class="card range" aria-label="Range table">
      <div class="card-head">
        <h2>Found by this run for each n</h2>
        <button type="button" onClick={() => downloadRange(run)}>
          Download the table
        </button>
      </div>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th scope="col" aria-label="Packing" />
              {columns.map((k) => (
                <th key={k} scope="col">
                  {COLUMNS[k][0]}
                  {COLUMNS[k][2] && unit && ` (${unit})`}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {run.results.map((row) => (
              <Row key={row.result.n} question={run.question} row={row} columns={columns} />
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

function Row({
  question,
  row,
  columns,
}: {
  question: TaskRun<'range'>['question'];
  row: Searched;
  columns: number[];
}): JSX.Element {
  const [{ result }, { values, remark }] = [row, cellsOf(row)];
  return (
    // The button in it takes the keys, and its click comes here.
    <tr onClick={() => showOnStage(sceneOf(result, askedInRange(question, result.n)))}>
      <td>
        <button
          type="button"
          class="tile"
          aria-label={`Show the packing of ${result.n}`}
          aria-pressed={scene.value?.result === result}
        >
          <Thumbnail of={result} />
        </button>
      </td>
      {columns.map((k, place) => (
        <td key={k}>
          {values[k] ?? '–'}
          {place === 1 && remark && <span class="remark">{remark}</span>}
        </td>
      ))}
    </tr>
  );
}

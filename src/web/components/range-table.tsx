import type { JSX } from 'preact';
import type { Result } from '../../result/result.js';
import { packingOfResult } from '../../result/stored.js';
import { contactCount, digits, percent } from '../format.js';
import { badgeOf } from '../standing.js';
import { range } from '../state/range.js';
import { commitScene, scene, sceneOf } from '../state/scene.js';
import { Thumbnail } from './thumbnail.js';

const COLUMNS: [heading: string, text: (result: Result) => string | number | undefined][] = [
  ['n', ({ n }) => n],
  ['Radius', ({ radius, points }) => (points ? undefined : digits(radius, 12))],
  ['Separation', ({ separation }) => (separation === null ? undefined : digits(separation, 12))],
  ['Density', ({ density, points }) => (points ? undefined : percent(density))],
  ['Contacts', contactCount],
  ['Rattlers', ({ rattlers }) => rattlers.length],
  ['Symmetry', ({ symmetry }) => symmetry],
  ['Published', (result) => badgeOf(packingOfResult(result))?.word],
];

export function RangeTable(): JSX.Element | null {
  const rows = range.value?.rows ?? [];
  if (rows.length === 0) return null;
  const columns = COLUMNS.filter(([, text]) => rows.some((result) => text(result) !== undefined));
  return (
    <section class="card range">
      <h2>Best found for each n</h2>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th scope="col">Packing</th>
              {columns.map(([heading]) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((result) => (
              <tr key={result.n}>
                <td>
                  <button
                    type="button"
                    class="tile"
                    aria-label={`Show the packing of ${result.n}`}
                    aria-pressed={scene.value?.result === result}
                    onClick={() => commitScene(sceneOf(result))}
                  >
                    <Thumbnail result={result} />
                  </button>
                </td>
                {columns.map(([heading, text]) => (
                  <td key={heading}>{text(result) ?? '–'}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}

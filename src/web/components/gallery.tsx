import type { JSX } from 'preact';
import { scoreOf } from '../../result/stored.js';
import { brief, contactCount } from '../format.js';
import { backupReport, downloadBackup } from '../state/backup.js';
import { gallery, storageWarning } from '../state/gallery.js';
import { persistent } from '../state/persistence.js';
import { commitScene, scene, sceneOf } from '../state/scene.js';
import { Message } from './message.js';
import { Thumbnail } from './thumbnail.js';

/** Radii closer than this, relatively, differ only by f64 rounding. */
const ROUNDING = 1e-13;

export function Gallery(): JSX.Element {
  const results = gallery.value;
  // Results cross from a worker as copies, so the one on the stage is known by its centres.
  const shownCenters = scene.value?.kind === 'optimum' ? String(scene.value.result.centers) : null;
  return (
    <section class="card gallery" aria-label="Gallery">
      <h2>
        Distinct packings <span class="aside">best first, kept in this browser</span>
      </h2>
      <Message text={storageWarning.value} />
      {results.length === 0 && <p class="hint">The best packings of a search or a polish appear here.</p>}
      <ol class="scroller">
        {results.map((result, rank) => {
          const shortfall = 1 - scoreOf(result) / scoreOf(results[0]);
          return (
            <li key={rank}>
              <button
                type="button"
                class="tile"
                aria-pressed={String(result.centers) === shownCenters}
                onClick={() => commitScene(sceneOf(result))}
              >
                <Thumbnail result={result} />
                <strong>{shortfall < ROUNDING ? 'best' : `−${brief(shortfall)}`}</strong>
                <span>
                  {contactCount(result)} contacts, {result.symmetry}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
      <div class="buttons">
        <button type="button" onClick={downloadBackup}>
          Download all that is kept
        </button>
        {persistent.value === false && (
          <span class="hint">
            This browser has not promised to keep them. Safari clears a site after seven days without a visit.
          </span>
        )}
      </div>
      <Message kind={backupReport.value?.kind} text={backupReport.value?.text} />
    </section>
  );
}

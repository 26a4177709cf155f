import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { messageOf } from '../../errors.js';
import type { Format } from '../../library/exports.js';
import { downloadScene } from '../state/download.js';
import { whyNotWorkable } from '../state/editor.js';
import { fieldIn } from '../state/field.js';
import { outlineOf, type Scene, scene } from '../state/stage.js';
import { Button } from './button.js';
import { TextField } from './fields.js';
import { Message } from './message.js';
import { Folded } from './task-form.js';

const PURPOSES: Record<Format | 'png', string> = {
  dxf: 'For CAD and cutting',
  svg: 'A drawing, to scale',
  png: 'A picture of the stage',
  csv: 'The centres, for a spreadsheet',
  tsv: 'The centres, with tabs between',
  json: 'The whole result, to open again',
  txt: 'The centres, as plain text',
  pck: 'For Packomania',
  geojson: 'For a GIS, in longitude and latitude',
  kml: 'For a map viewer',
};
/** Offered only for a result that knows its place on a map. */
const FOR_MAPS = ['geojson', 'kml'];

export function Downloads(): JSX.Element {
  const author = fieldIn(useSignal({}), 'author', '', (text) => text || undefined);
  const warning = useSignal<{ about: Scene | null; text?: string } | null>(null);
  const save = async (format: Format | 'png'): Promise<void> => {
    warning.value = { about: scene.value, text: await downloadScene(format, author.read()).catch(messageOf) };
  };
  const isOnMap = scene.value && (scene.value.result?.crs ?? outlineOf(scene.value)?.crs);
  return (
    <>
      <fieldset class="field">
        <legend>Download this packing</legend>
        <div class="formats">
          {Object.entries(PURPOSES)
            .filter(([format]) => isOnMap || !FOR_MAPS.includes(format))
            .map(([format, purpose]) => (
              <Button
                key={format}
                title={purpose}
                whyNot={whyNotWorkable(Infinity, 'saved')}
                onClick={() => save(format as Format)}
              >
                {format.toUpperCase()}
              </Button>
            ))}
        </div>
      </fieldset>
      <Message text={warning.value?.about === scene.value ? warning.value?.text : null} />
      <Folded title="Name an author" matter={false}>
        <TextField label="Author (TXT, PCK)" field={author} inputMode="text" />
      </Folded>
    </>
  );
}

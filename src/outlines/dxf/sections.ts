import { InputError } from '../../errors.js';
import { MAX_ELEMENTS, tooManyElements } from '../limits.js';
import { atLine } from '../sketch.js';
import { type DxfRecord, numberIn, recordsOf } from './records.js';

export interface Block {
  readonly header: DxfRecord;
  readonly entities: DxfRecord[];
}

/** Names are in upper case, as DXF ignores theirs. */
export interface Sections {
  readonly entities: DxfRecord[];
  readonly blocks: Map<string, Block>;
  readonly hiddenLayers: Set<string>;
  /** The header's $INSUNITS. */
  unitCode: number;
}

const FROZEN = 1;

export function readDxfSections(text: string): Sections {
  // Defpoints holds what dimensions are measured from, and never prints.
  const found: Sections = {
    entities: [],
    blocks: new Map(),
    hiddenLayers: new Set(['DEFPOINTS']),
    unitCode: 0,
  };
  let section: DxfRecord | undefined;
  let entities: DxfRecord[] | undefined;
  let count = 0;

  const take = (record: DxfRecord): void => {
    const { type } = record;
    if (type === 'SECTION') {
      section = record;
      entities = record.name(2).toUpperCase() === 'ENTITIES' ? found.entities : undefined;
      const variable = record.groups.findIndex(({ value }) => value === '$INSUNITS');
      const setting = variable < 0 ? undefined : record.groups[variable + 1];
      if (setting) found.unitCode = numberIn(setting);
    } else if (type === 'ENDSEC') [section, entities] = [undefined, undefined];
    else if (type === 'BLOCK') {
      entities = [];
      found.blocks.set(record.name(2).toUpperCase(), { header: record, entities });
    } else if (type === 'ENDBLK') entities = undefined;
    else if (type === 'LAYER') {
      // A layer is turned off by a negative colour.
      const isHidden = record.number(70, 0) & FROZEN || record.number(62, 0) < 0;
      if (isHidden) found.hiddenLayers.add(record.name(2).toUpperCase());
    } else if (type === 'VERTEX') entities?.at(-1)?.vertices.push(record);
    else if (type !== 'SEQEND') entities?.push(record);
  };
  for (const record of recordsOf(text)) {
    if (++count > MAX_ELEMENTS) throw tooManyElements();
    atLine(record.line, () => take(record));
  }
  if (section) {
    throw new InputError(
      `the file ends within the section that starts on line ${section.line}; copy or export all of it again`,
    );
  }
  return found;
}

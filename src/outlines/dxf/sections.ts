import { InputError } from '../../errors.js';
import { MAX_ELEMENTS, tooManyElements } from '../limits.js';
import { atLine } from '../sketch.js';
import { type DxfRecord, numberIn, recordsOf } from './records.js';

export interface Block {
  readonly header: DxfRecord;
  readonly entities: DxfRecord[];
}

interface Layer {
  /** Hides what is on it. */
  readonly isOff: boolean;
  /** Also hides all of a block that is inserted on it. */
  readonly isFrozen: boolean;
  readonly plots: boolean;
  readonly lineType: string;
}

/** Names are in upper case, as DXF ignores theirs. */
export interface Sections {
  readonly entities: DxfRecord[];
  readonly blocks: Map<string, Block>;
  readonly layers: Map<string, Layer>;
  /** The header's $INSUNITS and $MEASUREMENT. */
  unitCode?: number;
  measurement?: number;
}

const FROZEN = 1;

export function readDxfSections(text: string): Sections {
  const found: Sections = {
    entities: [],
    blocks: new Map(),
    layers: new Map(),
  };
  let section: DxfRecord | undefined;
  let entities: DxfRecord[] | undefined;
  let count = 0;

  const take = (record: DxfRecord): void => {
    const { type } = record;
    if (type === 'SECTION') {
      section = record;
      entities = record.name(2).toUpperCase() === 'ENTITIES' ? found.entities : undefined;
      found.unitCode ??= variableOf(record, '$INSUNITS');
      found.measurement ??= variableOf(record, '$MEASUREMENT');
    } else if (type === 'ENDSEC') [section, entities] = [undefined, undefined];
    else if (type === 'BLOCK') {
      entities = [];
      found.blocks.set(record.name(2).toUpperCase(), { header: record, entities });
    } else if (type === 'ENDBLK') entities = undefined;
    else if (type === 'LAYER') {
      found.layers.set(record.name(2).toUpperCase(), {
        // A layer is turned off by a negative colour.
        isOff: record.number(62, 0) < 0,
        isFrozen: (record.number(70, 0) & FROZEN) !== 0,
        plots: record.number(290, 1) !== 0,
        lineType: record.name(6),
      });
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

function variableOf({ groups }: DxfRecord, name: string): number | undefined {
  const place = groups.findIndex(({ value }) => value === name);
  return place >= 0 && groups[place + 1] ? numberIn(groups[place + 1]) : undefined;
}

import { type Affine, compose, rotation, scaling, translation } from '../../curves/affine.js';
import { times } from '../../curves/vectors.js';
import { InputError, quote } from '../../errors.js';
import type { Stroke } from '../../repair/stroke.js';
import type { LengthUnit } from '../../units/length.js';
import { MAX_NESTING } from '../limits.js';
import { atLine, type Coordinates, type Sketch } from '../sketch.js';
import { hasOnlyFitPoints, planeOf, shapeOf } from './entities.js';
import type { DxfRecord } from './records.js';
import { type Block, readDxfSections, type Sections } from './sections.js';

/** By $INSUNITS: the container's unit, and how many of it make one of the drawing's, whose name follows. */
const UNITS: Readonly<Record<number, readonly [unit: LengthUnit, scale: number, name?: string]>> = {
  1: ['in', 1],
  2: ['ft', 1],
  3: ['ft', 5280, 'miles'],
  4: ['mm', 1],
  5: ['cm', 1],
  6: ['m', 1],
  7: ['m', 1000, 'kilometres'],
  8: ['in', 1e-6, 'microinches'],
  9: ['in', 1e-3, 'mils'],
  10: ['ft', 3, 'yards'],
  11: ['mm', 1e-7, 'ångströms'],
  12: ['mm', 1e-6, 'nanometres'],
  13: ['mm', 1e-3, 'micrometres'],
  14: ['cm', 10, 'decimetres'],
  15: ['m', 10, 'decametres'],
  16: ['m', 100, 'hectometres'],
  21: ['m', 1200 / 3937, 'US survey feet'],
};

const NOUNS: readonly (readonly [types: RegExp, noun: string])[] = [
  [/^(?:M?TEXT|ATTRIB|ATTDEF)$/, 'text'],
  [/DIMENSION$|LEADER$|^TOLERANCE$/, 'dimension'],
  [/^HATCH$/, 'hatch'],
  [/^POINT$/, 'point'],
  [/^IMAGE$/, 'image'],
  [/^(?:REGION|BODY|3DSOLID|3DFACE|MESH|POLYLINE)$/, 'surface'],
];

/** They hold an area in a format that only its maker reads. */
const SEALED = /^(?:REGION|BODY|3DSOLID|PLANESURFACE)$/;
/** Long dashes with dots or short ones between. */
const CENTRE_LINE = /center|centre|dashdot|phantom|divide|mitte|^ACAD_ISO(?:0[4-689]|1\d)W/i;
/** Layers whose names say what they hold. */
const ROLES: readonly (readonly [names: RegExp, role: string])[] = [
  [
    /(?:^|[^a-z])(?:dims?|dimensions?|bema(?:ß|ss)ung|cotes?|cotas?|anno|annotations?)(?:$|[^a-z])/i,
    'dimension line',
  ],
  [/title.?block|^title$|schriftfeld|cartouche/i, 'title-block line'],
  [/cent(?:er|re).?(?:line|mark)|^cent(?:er|re)s?$|^ax[ie]s$|mittellinie/i, 'centre line'],
];

/** A block's flag for a drawing in another file. */
const EXTERNAL = 4;

/** Where the entities of the drawing, or of one copy of a block, land. */
interface Placement {
  readonly map: Affine;
  /** Those of the INSERTs that led here. */
  readonly layers: readonly string[];
  readonly blocks: readonly Block[];
  /** With all that is in it, whatever its layer. */
  readonly isHidden: boolean;
  /** That of the INSERT, for entities that take their block's. */
  readonly lineType: string;
}

export function readDxf(text: string, sketch: Sketch): Coordinates {
  const sections = readDxfSections(text);
  const [unit, scale = 1, name] = UNITS[sections.unitCode ?? 0] ?? [];
  const fromFile = scaling(scale);
  const drafter = new Drafter(sections, sketch);
  drafter.draw(sections.entities, { map: fromFile, layers: [], blocks: [], isHidden: false, lineType: '' });
  return {
    unit,
    fromFile,
    conversion: name && `The drawing is in ${name}, which were converted to ${unit}.`,
    hint: sections.measurement === 0 ? 'its header hints at inches' : undefined,
    notes: drafter.hasFitted
      ? [
          'Splines with only fit points were drawn as smooth cubics through them. Programs differ a little between those points.',
        ]
      : [],
  };
}

class Drafter {
  hasFitted = false;
  /** A block's entities are read once, however often it is inserted. */
  private readonly strokes = new Map<DxfRecord, Stroke[]>();

  constructor(
    private readonly sections: Sections,
    private readonly sketch: Sketch,
  ) {}

  draw(entities: readonly DxfRecord[], outer: Placement): void {
    for (const entity of entities) {
      this.sketch.countElement();
      const placement = atLine(entity.line, () => this.place(entity, outer));
      if (!placement) this.sketch.leaveOut('paper-space object');
      else if (entity.type === 'INSERT') this.insert(entity, placement);
      else atLine(entity.line, () => this.drawShape(entity, placement));
    }
  }

  private place(entity: DxfRecord, outer: Placement): Placement | undefined {
    if (entity.number(67, 0) === 1) return undefined;
    const layer = entity.name(8) || '0';
    // Within a block, layer 0 stands for the layer of the INSERT.
    const layers = layer === '0' && outer.blocks.length > 0 ? outer.layers : [layer];
    const entry = this.sections.layers.get(layers[0].toUpperCase());
    const isFrozen = entry?.isFrozen === true && !this.sketch.isAskedFor(layers[0]);
    const own = entity.name(6).toUpperCase() || 'BYLAYER';
    const ofLayer = this.sketch.isAskedFor(layers[0]) ? '' : (entry?.lineType ?? '');
    return {
      ...outer,
      layers,
      isHidden: outer.isHidden || entity.number(60, 0) === 1 || isFrozen,
      lineType:
        own === 'BYBLOCK'
          ? outer.lineType
          : own === 'BYLAYER' || own === entry?.lineType.toUpperCase()
            ? ofLayer
            : own,
    };
  }

  private drawShape(entity: DxfRecord, { map, layers, isHidden, lineType }: Placement): void {
    const [layer] = layers;
    const isAskedFor = this.sketch.isAskedFor(layer);
    const entry = this.sections.layers.get(layer.toUpperCase());
    // Defpoints holds what dimensions are measured from, and never prints.
    const isOff = !isAskedFor && (entry?.isOff === true || layer.toUpperCase() === 'DEFPOINTS');
    const shape = shapeOf(entity);
    if (!shape) {
      const isTaken = SEALED.test(entity.type) && this.sketch.takes(layers, isHidden || isOff);
      if (isTaken) this.sketch.unreadable ??= `the ${entity.type} on line ${entity.line}`;
      this.sketch.leaveOut(NOUNS.find(([types]) => types.test(entity.type))?.[1] ?? 'other object');
    } else if (this.sketch.takes(layers, isHidden || isOff)) {
      const ofLayer =
        entry?.plots === false ? 'unplotted line' : ROLES.find(([names]) => names.test(layer))?.[1];
      const role = CENTRE_LINE.test(lineType) ? 'centre line' : isAskedFor ? undefined : ofLayer;
      const strokes = this.strokes.get(entity) ?? shape(entity).filter(({ pieces }) => pieces.length > 0);
      this.strokes.set(entity, strokes);
      this.hasFitted ||= hasOnlyFitPoints(entity);
      for (const stroke of strokes) this.sketch.draw({ ...stroke, layer }, map, role);
    }
  }

  private insert(entity: DxfRecord, placement: Placement): void {
    const block = atLine(entity.line, () => this.blockOf(entity, placement.blocks));
    if (atLine(block.header.line, () => block.header.number(70, 0)) & EXTERNAL) {
      this.sketch.leaveOut('external reference');
      return;
    }
    const blocks = [...placement.blocks, block];
    const { count, mapOfCopy } = atLine(entity.line, () => copiesOf(entity, block));
    for (let copy = 0; copy < count; copy++) {
      this.sketch.countElement();
      this.draw(block.entities, { ...placement, map: compose(placement.map, mapOfCopy(copy)), blocks });
    }
  }

  private blockOf(entity: DxfRecord, within: readonly Block[]): Block {
    const name = entity.name(2);
    const block = this.sections.blocks.get(name.toUpperCase());
    if (!block) throw new InputError(`the block ${quote(name)} is not in the file; export the drawing again`);
    if (within.includes(block))
      throw new InputError(`the block ${quote(name)} inserts itself; remove that INSERT`);
    if (within.length >= MAX_NESTING) {
      throw new InputError(`blocks are nested over ${MAX_NESTING} deep; explode them`);
    }
    return block;
  }
}

/** An INSERT may place rows and columns of copies, whose spacing turns with it but is not scaled. */
function copiesOf(
  entity: DxfRecord,
  { header }: Block,
): { count: number; mapOfCopy: (copy: number) => Affine } {
  const [columns, rows] = [70, 71].map((code) => Math.max(1, Math.floor(entity.number(code, 1))));
  const [across, up] = [entity.number(44, 0), entity.number(45, 0)];
  const outer = compose(planeOf(entity), translation(entity.point(10, 0)), rotation(entity.number(50, 0)));
  const inner = compose(
    scaling(entity.number(41, 1), entity.number(42, 1)),
    translation(times(header.point(10, 0), -1)),
  );
  return {
    count: columns * rows,
    mapOfCopy: (copy) =>
      compose(outer, translation([(copy % columns) * across, Math.floor(copy / columns) * up]), inner),
  };
}

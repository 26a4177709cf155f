import type { Element } from '@xmldom/xmldom';
import { compose, IDENTITY, mapPiece, translation } from '../../curves/affine.js';
import { InputError, quote } from '../../errors.js';
import { checkRange, MAX_DRAWN_PIECES, tooManyPieces } from '../../repair/limits.js';
import { MAX_NESTING } from '../limits.js';
import { atLine, type Coordinates, type Sketch } from '../sketch.js';
import { innerSpace, pageOf, type Space, transformOf } from './frames.js';
import { lengthAt, PIXELS_PER, type Size } from './lengths.js';
import { drawPainted, type Painted } from './paint.js';
import { isShape, strokesOfShape } from './shapes.js';
import { type Style, styleReader } from './style.js';
import { childrenOf, elementsUnder, nestedTooDeep, parseXml } from './xml.js';

const GROUPS: ReadonlySet<string> = new Set(['svg', 'g', 'a', 'switch']);
const NOUNS = new Map([
  ['text', 'text'],
  ['flowRoot', 'text'],
  ['image', 'image'],
]);
/** How much markup all the copies made by `use` may come to, in characters. */
const MAX_COPIED = 50_000_000;

const INHERITED = ['fill', 'fill-opacity', 'stroke', 'stroke-opacity', 'visibility'] as const;

/** What an element takes from those around it. */
interface Context extends Space {
  readonly ancestors: readonly Element[];
  readonly layers: readonly string[];
  readonly isHidden: boolean;
  readonly isCopy: boolean;
  readonly inherited: Pick<Style, (typeof INHERITED)[number]>;
}

export function readSvg(text: string, sketch: Sketch): Coordinates {
  const root = parseXml(text);
  if (root.localName !== 'svg') {
    throw new InputError(
      `the file is XML of the kind ${quote(root.tagName)}, not SVG; export the outline as SVG`,
    );
  }
  const { perInch, because } = resolutionOf(root, text);
  const { unit, page, pixels, ...space } = atLine(root.lineNumber, () => pageOf(root, perInch));
  const notes = new Painter(root, page, sketch).paint(space);
  const reading = `at ${perInch} px to the inch, ${because}`;
  const found = { unit, notes, fromFile: space.map };
  if (!unit) return { ...found, pixel: { millimetres: ((pixels ?? 1) * 25.4) / perInch, reading } };
  return pixels && perInch !== PIXELS_PER.in
    ? { ...found, assumed: `The file has no viewBox, so it was read ${reading}` }
    : found;
}

/** The size of a pixel is up to the program that wrote the file. */
function resolutionOf(root: Element, text: string): { perInch: number; because: string } {
  const inkscape = root.getAttribute('inkscape:version');
  if (inkscape && Number.parseFloat(inkscape) < 0.92)
    return { perInch: 90, because: 'as Inkscape wrote up to 0.91' };
  const isIllustrator =
    /Generator: Adobe Illustrator|ns\.adobe\.com\/AdobeIllustrator/.test(text.slice(0, 4000)) ||
    root.hasAttribute('data-name');
  return isIllustrator && !inkscape
    ? { perInch: 72, because: 'as Illustrator writes' }
    : { perInch: PIXELS_PER.in, because: 'as in a browser' };
}

class Painter {
  private readonly byId = new Map<string | null, Element>();
  private readonly styleOf: (element: Element) => Style;
  private readonly hasInkscapeLayers: boolean;
  private readonly shapes: Painted[] = [];
  private isClipped = false;
  private copied = 0;
  private pieces = 0;

  constructor(
    private readonly root: Element,
    private readonly page: Size | undefined,
    private readonly sketch: Sketch,
  ) {
    const elements = elementsUnder(root);
    for (const element of elements.toReversed()) this.byId.set(element.getAttribute('id'), element);
    this.styleOf = styleReader(elements);
    this.hasInkscapeLayers = elements.some(isInkscapeLayer);
  }

  /** Draws the whole file, and gives notes on it. */
  paint(space: Space): string[] {
    this.visit(this.root, {
      ...space,
      ancestors: [],
      layers: [],
      isHidden: false,
      isCopy: false,
      inherited: {},
    });
    drawPainted(this.shapes, this.page, this.sketch);
    return this.isClipped ? ['Clipping paths and masks were not applied.'] : [];
  }

  private visit(element: Element, outer: Context): void {
    this.sketch.countElement();
    if (outer.isCopy) this.countCopy(element);
    if (outer.ancestors.length > MAX_NESTING) throw nestedTooDeep(element);
    const tag = element.localName ?? '';
    const isGroup = GROUPS.has(tag) || (tag === 'symbol' && outer.ancestors.at(-1)?.localName === 'use');
    if (!isGroup && tag !== 'use' && !isShape(tag)) {
      const noun = NOUNS.get(tag);
      if (noun) this.sketch.leaveOut(noun);
      return;
    }
    const context = atLine(element.lineNumber, () => this.enter(element, outer));
    if (isShape(tag)) atLine(element.lineNumber, () => this.drawShape(element, context));
    else
      for (const child of isGroup ? shownChildren(element) : this.targetsOf(element, context))
        this.visit(child, context);
  }

  private enter(element: Element, outer: Context): Context {
    const style = this.styleOf(element);
    const layer = this.layerOf(element);
    const isOff =
      (style.display === 'none' || isClear(style.opacity)) && !(layer && this.sketch.isAskedFor(layer));
    this.isClipped ||= [style['clip-path'], style.mask].some((value) => value?.startsWith('url'));
    const { map, viewport } = this.spaceOf(element, outer);
    const inherit = (name: keyof Context['inherited']): string | undefined =>
      style[name] === 'inherit' ? outer.inherited[name] : (style[name] ?? outer.inherited[name]);
    return {
      map: compose(outer.map, transformOf(element, style), map),
      viewport,
      ancestors: [...outer.ancestors, element],
      layers: layer && !outer.isCopy ? [...outer.layers, layer] : outer.layers,
      isHidden: outer.isHidden || isOff,
      isCopy: outer.isCopy || element.localName === 'use',
      inherited: Object.fromEntries(INHERITED.map((name) => [name, inherit(name)])),
    };
  }

  private spaceOf(element: Element, { ancestors, viewport }: Context): Space {
    const parent = ancestors.at(-1);
    if (parent && (element.localName === 'svg' || element.localName === 'symbol')) {
      return innerSpace(element, parent.localName === 'use' ? parent : undefined, viewport);
    }
    if (element.localName !== 'use') return { map: IDENTITY, viewport };
    const [x = 0, y = 0] = ['x', 'y'].map((name) => lengthAt(element, name, viewport));
    return { map: translation([x, y]), viewport };
  }

  /** Inkscape marks its layers. Other programs write them as the outermost groups. */
  private layerOf(element: Element): string | undefined {
    const isLayer = this.hasInkscapeLayers
      ? isInkscapeLayer(element)
      : element.localName === 'g' && element.parentNode === this.root;
    if (!isLayer) return undefined;
    return ['inkscape:label', 'data-name', 'id']
      .map((name) => element.getAttribute(name)?.slice(0, 255))
      .find(Boolean);
  }

  private targetsOf(use: Element, { ancestors }: Context): Element[] {
    const link = (use.getAttribute('href') ?? use.getAttribute('xlink:href') ?? '').trim();
    const target = link.startsWith('#') ? this.byId.get(link.slice(1)) : undefined;
    if (!target) this.sketch.leaveOut(link.startsWith('#') ? 'broken reference' : 'external reference');
    else if (ancestors.includes(target)) {
      throw new InputError(`line ${use.lineNumber}: ${quote(link)} uses itself; remove that use element`);
    }
    return target ? [target] : [];
  }

  private countCopy(element: Element): void {
    for (const { value } of element.attributes) this.copied += value.length + 10;
    this.copied += 10 * element.childNodes.length;
    if (this.copied > MAX_COPIED) {
      throw new InputError(
        `the drawing's copies expand to over ${MAX_COPIED / 1e6} MB; save the outline alone`,
      );
    }
  }

  private drawShape(element: Element, { map, viewport, layers, isHidden, inherited }: Context): void {
    const { stroke: pen = 'none', visibility = '' } = inherited;
    const isStroked = pen !== 'none' && !isClear(inherited['stroke-opacity']);
    const isFillClear = isClear(inherited['fill-opacity']);
    const fill = isFillClear ? 'none' : (inherited.fill ?? '');
    const isUnseen = !isStroked && (isFillClear || (pen !== 'none' && fill === 'none'));
    if (!this.sketch.takes(layers, isHidden || isUnseen || /^(?:hidden|collapse)$/.test(visibility))) return;
    const strokes = strokesOfShape(element, viewport).map(({ pieces, closed }) => {
      this.pieces += pieces.length;
      if (this.pieces > MAX_DRAWN_PIECES) throw tooManyPieces(MAX_DRAWN_PIECES);
      const mapped = pieces.map((piece) => mapPiece(map, piece));
      checkRange(mapped);
      return { pieces: mapped, closed, layer: layers.at(-1) };
    });
    if (strokes.length > 0) this.shapes.push({ strokes, fill, isStroked });
  }
}

const isClear = (opacity: string | undefined): boolean => Number.parseFloat(opacity ?? '1') <= 0;

function isInkscapeLayer(element: Element): boolean {
  return element.getAttribute('inkscape:groupmode') === 'layer';
}

/** A `switch` shows its first child that needs no extension. */
function shownChildren(group: Element): Element[] {
  const children = childrenOf(group);
  if (group.localName !== 'switch') return children;
  return children
    .filter((child) => !child.hasAttribute('requiredExtensions') && child.localName !== 'foreignObject')
    .slice(0, 1);
}

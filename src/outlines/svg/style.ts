import type { Element } from '@xmldom/xmldom';
import { addTo } from '../../repair/links.js';

const PROPERTIES = [
  'display',
  'visibility',
  'opacity',
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-opacity',
  'clip-path',
  'mask',
] as const;
/** They move a shape as the attribute does, but with units and origins of their own. */
const MOVING = ['transform', 'transform-origin'] as const;

export type Style = Partial<Record<(typeof PROPERTIES | typeof MOVING)[number], string>>;

const KNOWN: ReadonlySet<string> = new Set([...PROPERTIES, ...MOVING]);

interface Rule {
  /** The tag, classes and id that an element must all have. */
  readonly needs: readonly string[];
  readonly specificity: number;
  readonly place: number;
  readonly body: Declarations;
}

interface Declarations {
  readonly plain: Style;
  readonly important: Style;
}

/** The few properties that decide whether a shape counts. Of style sheets, it follows selectors of one element. */
export function styleReader(elements: readonly Element[]): (element: Element) => Style {
  const rules = new Map<string, Rule[]>();
  let place = 0;
  for (const { localName, textContent } of elements) {
    for (const [selectors, text] of localName === 'style' ? blocksOf(textContent ?? '') : []) {
      const body = declarationsOf(text);
      for (const selector of selectors.split(',').map((part) => part.trim())) {
        const needs = selector.split(/(?=[.#])/);
        const specificity = needs.reduce(
          (sum, need) => sum + ({ '#': 1e6, '.': 1e3, '*': 0 }[need[0]] ?? 1),
          0,
        );
        addTo(rules, needs[needs.length - 1], { needs, specificity, place: place++, body });
      }
    }
  }
  return (element) => {
    const classes = element.getAttribute('class')?.split(/\s+/) ?? [];
    const names = new Set([
      '*',
      element.tagName,
      ...classes.map((name) => `.${name}`),
      `#${element.getAttribute('id')}`,
    ]);
    const style: Style = {};
    for (const name of [...PROPERTIES, 'transform-origin'] as const) {
      const value = element.getAttribute(name);
      if (value) style[name] = value.trim().toLowerCase();
    }
    const bodies = [...names]
      .flatMap((name) => rules.get(name) ?? [])
      .filter(({ needs }) => needs.every((need) => names.has(need)))
      .sort((a, b) => a.specificity - b.specificity || a.place - b.place)
      .map(({ body }) => body);
    bodies.push(declarationsOf(element.getAttribute('style') ?? ''));
    for (const { plain } of bodies) Object.assign(style, plain);
    for (const { important } of bodies) Object.assign(style, important);
    return style;
  };
}

/** Each rule's selectors and body. At-rules, such as `@import` and `@media`, are passed over with all that they hold. */
function* blocksOf(sheet: string): Generator<[string, string]> {
  const text = sheet.replace(/\/\*.*?(?:\*\/|$)/gs, '');
  let [depth, start, opened] = [0, 0, 0];
  for (const { 0: mark, index } of `${text}}`.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0) opened = index;
    else if (mark === '}' && depth > 0 && --depth === 0) {
      const selectors = text.slice(start, opened).trim();
      if (!selectors.startsWith('@')) yield [selectors, text.slice(opened + 1, index)];
    }
    if (depth === 0) start = index + 1;
  }
}

function declarationsOf(text: string): Declarations {
  const found: Record<keyof Declarations, Record<string, string>> = { plain: {}, important: {} };
  for (const part of text.toLowerCase().split(';')) {
    const [name, value] = part
      .replace('!important', '')
      .split(':', 2)
      .map((word) => word.trim());
    if (value && KNOWN.has(name)) found[part.includes('!important') ? 'important' : 'plain'][name] = value;
  }
  return found;
}

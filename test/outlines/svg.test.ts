import { describe, expect, it } from 'vitest';
import { svg } from './drawings.js';
import { read, refusal } from './measure.js';

const open = (body, attributes?, layers?) => read(svg(body, attributes), 'part.svg', { layers });
const RECT = '<rect x="10" y="20" width="30" height="40"/>';

describe('the page', () => {
  it.each([
    ['width="200mm" height="100mm" viewBox="0 0 400 200"', 'mm', [5, -30, 20, -10]],
    ['width="2in" viewBox="10 10 100 50"', 'in', [0, -1, 0.6, -0.2]],
    ['width="1in" height="1in"', 'in', [0.104, -0.625, 0.417, -0.208]],
    ['width="72pt" height="72pt" viewBox="0 0 254 254"', 'mm', [1, -6, 4, -2]],
    ['width="20cm" height="100mm" viewBox="0 0 100 100"', 'cm', [6, -6, 9, -2]],
    ['width="20cm" height="10cm" viewBox="0 0 100 100" preserveAspectRatio="none"', 'cm', [2, -6, 8, -2]],
    ['width="500px" height="100%" viewBox="0 0 100 100"', undefined, [10, -60, 40, -20]],
    ['', undefined, [10, -60, 40, -20]],
  ])('of %s hangs from the origin', async (attributes, unit, box) => {
    expect(await open(RECT, attributes)).toMatchObject({ unit, box });
  });

  it('is no outline when it is a blank background, unless it is alone', async () => {
    const background = '<rect width="100%" height="100%" fill="white"/>';
    expect(await open(background + RECT)).toMatchObject({
      area: 1200,
      said: expect.stringContaining('page background'),
    });
    expect((await open(background)).area).toBe(10_000);
    expect((await open(background.replace('white', 'grey') + RECT)).area).toBe(8800);
  });
});

describe('shapes', () => {
  it.each([
    ['<circle r="5"/>', 25 * Math.PI],
    ['<ellipse rx="5" ry="2"/>', 10 * Math.PI],
    ['<rect width="10" height="4" rx="2"/>', 24 + 4 * Math.PI],
    ['<path fill="red" d="M0,0 H4 V3"/>', 6],
    ['<polygon points="0,0 4,0 0,3"/>', 6],
    ['<polyline points="0 0 4 0 0 3"/><line y2="3"/>', 6],
    ['<g transform="scale(2,1)"><circle r="1" transform="skewX(30) rotate(10 5 5)"/></g>', 2 * Math.PI],
  ])('measures %s', async (body, area) => expect((await open(body)).area / area).toBeCloseTo(1, 4));

  it('applies transforms from the inside out', async () => {
    const { box } = await open(
      `<g transform="translate(70-5)"><g transform="rotate(90), scale(2 1)">${RECT}</g></g>`,
    );
    expect(box).toEqual([10, -75, 50, -15]);
  });

  it('follows use into defs and symbols', async () => {
    const defs =
      '<defs><circle id="c" r="1"/><symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol></defs>';
    const uses = '<use xlink:href="#c" x="1" y="1"/><use href="#s" x="5" y="5" width="10" height="10"/>';
    expect(await open(defs + uses)).toMatchObject({ parts: 2, box: [0, -15, 15, 0] });
  });

  it('leaves out text, images, hidden shapes and other files', async () => {
    const hidden =
      '<style>.a, .b { display: none }</style><circle class="b" r="30"/><g visibility="hidden"><circle r="40"/></g>';
    const { area, said } = await open(
      `${RECT}<text>A</text><image href="a.png"/>${hidden}<use href="b.svg#c"/>`,
    );
    expect(area).toBe(1200);
    expect(said).toContain('1 text, 1 image, 2 hidden shapes, 1 external reference');
  });

  it.each([
    ['Inkscape', (name) => `<g id="g${name}" inkscape:groupmode="layer" inkscape:label="${name}">`],
    ['Illustrator', (name) => `<g id="${name}">`],
  ])('takes layers as %s writes them', async (_, group) => {
    const body = `${group('Cut')}<g id="inner">${RECT}</g></g>${group('Etch')}<circle r="30"/></g>`;
    expect(await open(body, undefined, ['Cut'])).toMatchObject({ area: 1200, layers: ['Cut', 'Etch'] });
  });

  it('expands plain entities', async () => {
    const text = `<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY w "7"><!ENTITY h "&w;0">]>${svg('<rect width="&w;" height="&h;"/>')}`;
    expect((await read(text, 'a.svg')).area).toBe(490);
  });
});

describe('faults', () => {
  const withEntities = (declarations) => `<!DOCTYPE svg [${declarations}]>${svg('<text>&e0;</text>')}`;
  const steps = (write) => Array.from({ length: 40 }, (_, k) => write(k)).join('');

  it.each([
    ['a crossing, with y down', svg('<path d="M0,0 L20,20 V0 L0,20 Z"/>'), /itself at \(10, 10\)/],
    ['an open path', svg('<path fill="red" stroke="red" d="M0,0 H4 V3"/>'), /gap of 5/],
    ['bad path data', svg('<path d="M0,0 L5"/>'), /^line 2: the path data is malformed/],
    ['a bad transform', svg('<g transform="rotate(5deg)"/>'), /^line 2: the transform/],
    ['a transform in CSS', svg('<g style="transform: rotate(5deg)"/>'), /through CSS/],
    ['a length in ems', svg('<circle r="2em"/>'), /r is "2em"/],
    ['an unclosed tag', svg('<g>'), /^line \d: the XML is malformed/],
    ['other XML', '<gpx/>', /"gpx", not SVG/],
    ['deep groups', svg('<g xmlns:a="b">'.repeat(20_000) + '</g>'.repeat(20_000)), /nested over 100/],
    ['a use of itself', svg('<g id="a"><use href="#a"/></g>'), /"#a" uses itself/],
    [
      'uses that multiply',
      svg(steps((k) => `<g id="g${k}">${`<use href="#g${k + 1}"/>`.repeat(2)}</g>`)),
      /expand/,
    ],
    ['an entity of itself', withEntities('<!ENTITY e0 "&e0;">'), /without end/],
    [
      'entities that multiply',
      withEntities(steps((k) => `<!ENTITY e${k} "&e${k + 1};&e${k + 1};">`)),
      /expands too far/,
    ],
    ['an entity in another file', withEntities('<!ENTITY e0 SYSTEM "other.txt">'), /another file/],
  ])('names %s', async (_, text, message) => expect(await refusal(text, 'a.svg')).toMatch(message));
});

// Reads a container's spelling as the manual defines it. It shares no code with src/.

/** Lengths are whole numbers of this many decimal places, so that each is rounded only once. */
const PLACES = 120;
const ONE = 10n ** BigInt(PLACES);
const TENTHS_OF_MM = { mm: 10n, cm: 100n, m: 10_000n, in: 254n, ft: 3048n };
const UNIT = /(mm|cm|m|in|ft)$/;

const toNumber = (exact) => Number(`${exact}e-${PLACES}`);

/** A decimal, `p/q` or `w p/q`. */
function exactOf(text) {
  const fraction = /^(-?)(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(text);
  if (fraction) {
    const [, sign, whole = '0', top, bottom] = fraction;
    return BigInt(`${sign}1`) * (BigInt(whole) * ONE + (BigInt(top) * ONE) / BigInt(bottom));
  }
  const decimal = /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(text);
  if (!decimal) throw new Error(`the validity check cannot read the length "${text}"`);
  const [, sign, whole, part, exponent = 0] = decimal;
  const shift = Number(exponent) - part.length;
  const digits = BigInt(sign + whole + part) * ONE;
  return shift < 0 ? digits / 10n ** BigInt(-shift) : digits * 10n ** BigInt(shift);
}

/** An arc runs anticlockwise from `from` to `to`. */
const arc = (from, to, radius, turn, centre = [0, 0]) => ({ from, to, radius, turn, centre });
const ring = (radius) => arc([radius, 0], [radius, 0], radius, 2 * Math.PI);
const line = (from, to) => ({ from, to });

function polygon(...coordinates) {
  const corners = coordinates.flat().flatMap((x, k, all) => (k % 2 ? [] : [[x, all[k + 1]]]));
  return corners.map((from, k) => line(from, corners[(k + 1) % corners.length]));
}

const rectangle = (w, h) => polygon(-w / 2, -h / 2, w / 2, -h / 2, w / 2, h / 2, -w / 2, h / 2);

const SHAPES = {
  triangle: ([a]) => polygon(0, 0, a, 0, a / 2, a * (Math.sqrt(3) / 2)),
  square: ([a]) => rectangle(a, a),
  rectangle: ([w, h]) => rectangle(w, h),
  'right-triangle': ([a]) => polygon(0, 0, a, 0, 0, a),
  'l-shape': ([a]) => polygon(0, 0, a, 0, a, a / 2, a / 2, a / 2, a / 2, a, 0, a),
  vertices: (coordinates) => polygon(coordinates),
  polygon: ([r], sides) =>
    polygon(
      Array.from({ length: sides }, (_, k) => ((2 * k - 1) * Math.PI) / sides).flatMap((angle) => [
        r * Math.sin(angle),
        -r * Math.cos(angle),
      ]),
    ),
  circle: ([r]) => [ring(r)],
  annulus: ([outer, inner]) => [ring(outer), ring(inner)],
  semicircle: ([r]) => [arc([r, 0], [-r, 0], r, Math.PI), line([-r, 0], [r, 0])],
  quadrant: ([r]) => [arc([r, 0], [0, r], r, Math.PI / 2), line([0, r], [0, 0]), line([0, 0], [r, 0])],
};

/** Near a half turn, the centre moves by the square root of any error in the chord. So its rise is found exactly. */
function arcBetween(start, end, stated, large, anticlockwise) {
  const [a, b] = anticlockwise ? [start, end] : [end, start];
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const chord = Math.hypot(toNumber(dx), toNumber(dy));
  const spare = Math.max(0, toNumber((4n * stated ** 2n - dx ** 2n - dy ** 2n) / ONE));
  const rise = ((large ? -1 : 1) * Math.sqrt(spare)) / 2;
  const centre = [
    toNumber(a[0] + b[0]) / 2 - (rise * toNumber(dy)) / chord,
    toNumber(a[1] + b[1]) / 2 + (rise * toNumber(dx)) / chord,
  ];
  const radius = spare > 0 ? toNumber(stated) : chord / 2;
  return arc(a.map(toNumber), b.map(toNumber), radius, 2 * Math.atan2(chord / 2, rise), centre);
}

/** Absolute lines and circular arcs, which is all that a result holds. */
function piecesOfPath(data, lengthOf) {
  const pieces = [];
  let [start, from] = [[], []];
  for (const step of data.trim().split(/(?=[MLHVAZ])/)) {
    const [command, words] = [step[0], step.slice(1).match(/[^\s,]+/g) ?? []];
    const values = words.map(lengthOf);
    const count = { M: 2, L: 2, H: 1, V: 1, A: 7, Z: 0 }[command];
    const leftOpen = command === 'M' && String(from) !== String(start);
    if (values.length !== count || leftOpen || (command === 'A' && values[0] !== values[1]))
      throw new Error(`the validity check cannot read the step "${step}"`);
    const to = { Z: start, H: [values[0], from[1]], V: [from[0], values[0]] }[command] ?? values.slice(-2);
    if (command === 'M') start = to;
    else if (command === 'A') pieces.push(arcBetween(from, to, values[0], values[3] > 0, values[4] > 0));
    else if (String(to) !== String(from)) pieces.push(line(from.map(toNumber), to.map(toNumber)));
    from = to;
  }
  if (String(from) !== String(start)) throw new Error('the validity check cannot read an open path');
  return pieces;
}

/**
 * The lines and arcs round a container, or an ellipse's half axes. They are in `unit`, or else in the first unit
 * that the spelling names.
 */
export function outlineOf(spelling, unit) {
  const [kind, ...fields] = spelling.split(':');
  const sides = kind === 'polygon' ? Number(fields.shift()) : undefined;
  const [size = '1', suffix] = fields;
  const words = size.replace(/^[rd]=/, '').split(/[x,;]/);
  const own = suffix ?? words.map((word) => UNIT.exec(word)?.[1]).find(Boolean);
  const lengthOf = (word) => {
    const named = UNIT.exec(word)?.[1] ?? own;
    const exact = exactOf(word.replace(UNIT, '').trim());
    return named ? (exact * TENTHS_OF_MM[named]) / TENTHS_OF_MM[unit ?? own] : exact;
  };
  if (kind === 'path') return { pieces: piecesOfPath(size, lengthOf) };
  const lengths = words.map((word) => toNumber(lengthOf(word)) / (size.startsWith('d=') ? 2 : 1));
  if (kind === 'ellipse') return { halfAxes: lengths.map((axis) => axis / 2) };
  if (!SHAPES[kind]) throw new Error(`the validity check cannot read the container "${spelling}"`);
  return { pieces: SHAPES[kind](lengths, sides) };
}

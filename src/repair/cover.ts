import type { Arrangement } from './arrangement.js';

/** The closed paths that hold a face, as a list whose tails are shared: deep nesting costs no more than shallow. */
export interface Cover {
  /** The last of them, in the order of the arrangement's paths. */
  readonly path: number;
  readonly rest: Cover | undefined;
  readonly count: number;
}

/** For each face, the paths that hold it, each by the even-odd rule. The first `closed` paths must be loops. */
export function coversOf(arrangement: Arrangement, closed: number): (Cover | undefined)[] {
  const covers: (Cover | undefined)[] = arrangement.faces.map(() => undefined);
  arrangement.spread((face, side) => {
    const crossed = arrangement.links[side >> 1].sources.filter(({ path }) => path < closed);
    covers[face] = crossed.reduce(
      (cover, { path }) => toggled(cover, path),
      covers[arrangement.faceOf(side ^ 1)],
    );
  });
  return covers;
}

export function pathsOf(cover: Cover | undefined): number[] {
  const paths: number[] = [];
  for (let at = cover; at; at = at.rest) paths.push(at.path);
  return paths;
}

export function holds(cover: Cover | undefined, path: number): boolean {
  let at = cover;
  while (at && at.path > path) at = at.rest;
  return at?.path === path;
}

function toggled(cover: Cover | undefined, path: number): Cover | undefined {
  const later: number[] = [];
  let rest = cover;
  for (; rest && rest.path > path; rest = rest.rest) later.push(rest.path);
  if (rest?.path === path) rest = rest.rest;
  else later.push(path);
  return later.reduceRight<Cover | undefined>(
    (tail, each) => ({ path: each, rest: tail, count: (tail?.count ?? 0) + 1 }),
    rest,
  );
}

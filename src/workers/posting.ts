// A container is slow to post, and a copy loses its indexes. So it crosses between threads as its spelling.

import type { Container } from '../geometry/container.js';
import { parseContainer } from '../geometry/parse-container.js';

function withContainers(value: unknown, convert: (container: never) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withContainers(item, convert));
  if ('kinds' in value && 'container' in value)
    return { ...value, container: convert(value.container as never) };
  return 'problem' in value ? { ...value, problem: withContainers(value.problem, convert) } : value;
}

/** Each finds the problems in a job's arguments or its value: alone, in lists, or as the `problem` of something. */
export const posted = (value: unknown): unknown =>
  withContainers(value, ({ spelling }: Container) => spelling);
export const received = (value: unknown): unknown => withContainers(value, parseContainer);

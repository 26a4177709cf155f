import { z } from 'zod';
import { STATUSES } from '../contacts/status.js';
import { RESULT_FORMAT, type Result } from '../result/result.js';
import { METHODS } from '../run.js';

const count = z.int().nonnegative();
const indexPairs = z.array(z.tuple([count, count]));

const runSchema = z.looseObject({
  backend: z.enum(['gpu', 'cpu']),
  adapter: z.string(),
  method: z.enum(METHODS),
  seed: count,
  chains: count,
  units: z
    .array(z.looseObject({ backend: z.enum(['gpu', 'cpu']), adapter: z.string(), chains: count }))
    .optional(),
  seconds: z.number(),
  secondsToBest: z.number(),
  startupSeconds: z.number(),
});

/** The shape of a `discpack/1` result. Unknown fields are kept, since commands and later versions add some. */
export const resultSchema: z.ZodType<Result> = z
  .looseObject({
    format: z.literal(RESULT_FORMAT),
    container: z.string(),
    crs: z.string().optional(),
    n: count,
    unit: z.enum(['mm', 'cm', 'm', 'in', 'ft']).optional(),
    radius: z.number().nonnegative(),
    gap: z.number().nonnegative().optional(),
    margin: z.number().nonnegative().optional(),
    separation: z.number().nullable(),
    density: z.number(),
    centers: z.array(z.tuple([z.number(), z.number()])),
    points: z.array(z.tuple([z.number(), z.number()])).optional(),
    contacts: z.object({ pairs: indexPairs, walls: indexPairs }),
    rattlers: z.array(count),
    symmetry: z.string().regex(/^[CD]\w+$|^D∞$/),
    status: z.enum(STATUSES).optional(),
    alternatives: z.array(z.lazy(() => resultSchema)),
    notes: z.array(z.string()).optional(),
    run: runSchema.optional(),
  })
  .refine(({ radius, points }) => radius > 0 || points !== undefined, { path: ['radius'], error: 'it is 0' })
  .refine(({ n, centers }) => n === centers.length, { path: ['n'], error: 'it is not the number of centres' })
  .refine(
    ({ n, contacts, rattlers }) =>
      [contacts.pairs.flat(), contacts.walls.map(([circle]) => circle), rattlers].flat().every((i) => i < n),
    { path: ['contacts'], error: 'a contact or rattler names a circle that is not there' },
  );

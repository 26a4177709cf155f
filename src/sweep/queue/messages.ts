import { z } from 'zod';
import { resultSchema } from '../../formats/result-schema.js';
import type { SolveResult } from '../../result/result.js';
import { METHODS } from '../../run.js';
import { MOST_CIRCLES } from '../../thresholds.js';
import { slotSchema } from '../log.js';

/** The BullMQ queue that all sweeps and workers on a Redis database share. */
export const QUEUE_NAME = 'discpack';
/** BullMQ copies each result into a stream of events, which nothing here reads, and would keep 10,000 of them. */
export const QUEUE_SETTINGS = { streams: { events: { maxLen: 10 } } };
/** Only a job for points takes the second, which a worker of the first release refuses and so cannot misread. */
export const [JOB_FORMAT, POINTS_JOB_FORMAT] = ['discpack-job/1', 'discpack-job/2'];

const centers = z.array(z.tuple([z.number(), z.number()]));

export const jobSchema = z.object({
  format: z.literal([JOB_FORMAT, POINTS_JOB_FORMAT]),
  slot: slotSchema,
  search: z.object({
    container: z.string(),
    points: z.boolean().optional(),
    n: z.int().min(1).max(MOST_CIRCLES.searched),
    seed: z.uint32(),
    method: z.enum(METHODS).optional(),
    seconds: z.number().positive().optional(),
    chains: z.int().positive().optional(),
    from: z.array(z.object({ centers, points: centers.optional() })).optional(),
  }),
});

/** A job's return value is a result, with the `run` that the log is made from. */
export const replySchema = resultSchema.refine(
  ({ run }) =>
    run !== undefined && run.seconds >= 0 && z.int().nonnegative().optional().safeParse(run.hits).success,
  { path: ['run'], error: 'it does not describe a search' },
) as z.ZodType<SolveResult>;

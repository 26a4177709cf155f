// Which trees to grow: the one that answers the question, and failing that, ever tighter upper bounds.
import type { Packing } from '../problem/packing.js';
import { readContainer } from './check/certificate.js';
import { GRID } from './check/chart.js';
import { checkPoints, type Instance, type Points } from './check/packing.js';
import { type EdgeLength, radiusOf } from './check/radius.js';
import type { ProofGoal } from './goal.js';
import { explore } from './prove/explore.js';
import { pointsAsText, ratioOf } from './prove/points.js';
import { type Goal, settingOf, thresholdForRows } from './prove/setting.js';
import { instanceOf, thresholdOf, witnessOf } from './prove/witness.js';
import { type Sealed, seal } from './seal.js';
import { type Checkpoints, growTree, type Workers } from './tree.js';

/** The share of the time that is kept for bounds, in case the question is not answered. */
const TIME_FOR_BOUNDS = 0.25;
/** With no time limit, bounds get this long once the proof is stuck. */
const MILLISECONDS_FOR_BOUNDS = 10_000;
/** A threshold this near the best packing, relatively, is harder to refute than the packing is to pin. */
const TOO_NEAR = 1e-6;

export interface ProofProgress {
  stage: 'search' | 'proof' | 'bounds' | 'check';
  /** A rough guess at how much of the stage is done, from 0 to 1. */
  fraction: number;
}

export interface EncloseOptions {
  /** A `performance.now()` time. */
  readonly stopAt: number;
  readonly signal?: AbortSignal;
  readonly checkpoints?: Checkpoints;
  readonly onProgress?: (progress: ProofProgress) => void;
}

export interface Enclosure extends Sealed {
  /** Whether the best packing reaches the radius that was asked about. */
  readonly reached: boolean;
  /** Why the question is not answered, if it is not. */
  readonly note?: string;
}

/** `start` is any packing. A good one saves time, and a better one is found if there is any. */
export async function enclose(
  workers: Workers,
  question: ProofGoal,
  start: Packing,
  options: EncloseOptions,
): Promise<Enclosure> {
  const { container, n } = question;
  const { stopAt, signal, checkpoints, onProgress } = options;
  const instance = instanceOf(question);
  let best: Points = witnessOf(instance, start);
  const goalAt = (threshold: number, reached = false): Goal => ({ container, n, threshold, reached });
  const lowest = (): number => thresholdOf(instance, best.least);

  const plain = goalAt(pigeonholeThreshold(instance));
  let shown = { goal: plain, texts: [explore(plain, null).text] };
  /** Grows the tree for each `next` goal until there is none. Returns why it stopped short, if it did. */
  const pursue = async (
    stage: 'proof' | 'bounds',
    until: number,
    next: () => Goal | null,
  ): Promise<string | undefined> => {
    for (let goal = next(); goal; goal = next()) {
      const grown = await growTree(workers, goal, {
        checkpoints,
        shouldStop: () => signal?.aborted || performance.now() >= until,
        onProgress: (fraction) => onProgress?.({ stage, fraction }),
      });
      if ('stuck' in grown) return `No proof was found, because ${grown.stuck}.`;
      if ('stopped' in grown) return signal?.aborted ? 'It was stopped early.' : 'The time ran out.';
      if ('texts' in grown) shown = { goal, texts: grown.texts };
      else {
        const better = checkPoints(instance, grown.better);
        if (better.least <= best.least)
          return 'No proof was found, because a case holds a packing that could not be pinned.';
        best = better;
      }
    }
    return undefined;
  };

  const asked = thresholdAsked(instance, question);
  const timeLeft = stopAt - performance.now();
  const note = await pursue('proof', performance.now() + (1 - TIME_FOR_BOUNDS) * timeLeft, () => {
    if (shown.goal.reached || shown.goal.threshold <= asked || reaches(instance, question, best)) return null;
    return asked > lowest() * (1 + TOO_NEAR) ? goalAt(asked) : goalAt(lowest(), true);
  });
  if (note)
    await pursue('bounds', stopAt < Infinity ? stopAt : performance.now() + MILLISECONDS_FOR_BOUNDS, () => {
      const halfway = Math.floor((shown.goal.threshold + Math.max(asked, lowest())) / 2);
      return halfway > Math.max(asked, lowest()) * (1 + TOO_NEAR) ? goalAt(halfway) : null;
    });

  const { rows, order, threshold } = settingOf(shown.goal);
  const header = {
    container,
    n,
    scale: String(instance.scale),
    points: pointsAsText(best.points),
    threshold,
    rows,
    order,
  };
  const sealed = await seal(header, shown.texts, (fraction) => onProgress?.({ stage: 'check', fraction }));
  return { ...sealed, reached: reaches(instance, question, sealed.theorem.best), note };
}

/** With fewer tiles than points, a count is the whole proof. */
function pigeonholeThreshold({ chart, n }: Instance): number {
  return thresholdForRows(chart, Math.ceil(Math.sqrt(n)) - 1);
}

/** The container's edge, in radii of the question. */
function edgeInRadii({ container, radius }: ProofGoal): EdgeLength | null {
  const { edge } = readContainer(container) as { edge: EdgeLength };
  return radius ? [edge[0] * radius.denominator, edge[1] * radius.numerator] : null;
}

function reaches({ chart, scale }: Instance, question: ProofGoal, { least }: Points): boolean {
  const [edge, places] = [edgeInRadii(question), 60];
  return edge !== null && radiusOf(chart, edge, least, scale, places, false) >= 10n ** BigInt(places);
}

/** A threshold just under that of the question's radius, or 0 if it has none. */
function thresholdAsked({ chart }: Instance, question: ProofGoal): number {
  const edge = edgeInRadii(question);
  if (!edge) return 0;
  const separation = 2 / Math.max(0, ratioOf(...edge) - Math.sqrt(Number(chart.edgeInInradiiSquared)));
  return Math.floor((separation * GRID) ** 2 * (1 - 1e-12));
}

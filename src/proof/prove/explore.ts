// Branch and bound. What is done with a case depends on that case alone, so any schedule writes the same certificate.
import { type Case, isOutcounted, leadsEarlier } from '../check/cases.js';
import { above, below, type Region } from '../check/region.js';
import { cutRegions } from './cuts.js';
import { refutingForces } from './links.js';
import { closeRoundOptimum, type Obstacle } from './optimum.js';
import { Relaxation } from './relaxation.js';
import { type Goal, type Setting, settingOf } from './setting.js';
import { chooseSplit } from './split.js';
import { squeeze } from './squeeze.js';

/** Squeezing pays once the relaxation's error is under this share of the separation. */
const SQUEEZE_BELOW = 1e-4;
/** A case is polished once the error is this small, or well under the growth that the relaxation promises. */
const [POLISH_BELOW, POLISH_BELOW_GROWTH] = [1e-7, 0.25];
/** A fraction of a second's work. */
const CASES_AT_A_TIME = 1000;

export interface OpenCase extends Case {
  /** The occupied tiles whose neighbours have yet to be cut. */
  readonly changed: readonly number[];
  /** Its part of the whole tree, as far as can be told beforehand. */
  readonly share: number;
}

export interface Explored {
  /** Lines of the certificate. Those of the `open` cases follow them, in order. */
  readonly text: string;
  readonly open: readonly OpenCase[];
  readonly obstacle?: Obstacle;
}

/** Works depth first through some cases, from `start` or else from the root. */
export function explore(goal: Goal, start: OpenCase | null): Explored {
  const setting = settingOf(goal);
  const { tiles } = setting;
  const stack = [start ?? { regions: tiles, occupied: tiles.map(() => false), changed: [], share: 1 }];
  const lines: string[] = [];
  const write = (step: unknown[]): void => void lines.push(`${JSON.stringify(step)}\n`);
  for (let done = 0; done < CASES_AT_A_TIME && stack.length > 0; done++) {
    const next = advance(setting, stack.pop() as OpenCase, write);
    if (!Array.isArray(next)) return { text: '', open: [], obstacle: next };
    stack.push(...next.reverse());
  }
  return { text: lines.join(''), open: stack.reverse() };
}

type Write = (step: unknown[]) => void;

/** Writes a case's steps, and returns the cases that they leave open. */
function advance(setting: Setting, given: OpenCase, write: Write): OpenCase[] | Obstacle {
  const { n, order, images } = setting;
  const closes = (now: Case): boolean => {
    const symmetry = images.findIndex((image) => leadsEarlier(now, order, image));
    const step = isOutcounted(now, n) ? ['count'] : symmetry >= 0 ? ['symmetry', symmetry] : null;
    if (step) write(step);
    return step !== null;
  };
  if (closes(given)) return [];
  const regions = [...given.regions];
  const now = { ...given, regions };
  const undecided = (): number[] => order.filter((tile) => regions[tile] && !given.occupied[tile]);
  const missing = n - given.occupied.filter(Boolean).length;
  // Where the count leaves no choice, tiles are decided before anything is cut.
  const isForced = undecided().length > 0 && (missing === 0 || missing === undecided().length);
  if (!isForced) {
    const cuts = cutRegions(setting, regions, given.occupied, given.changed);
    if (cuts.length > 0) write(['cut', ...cuts]);
    if (closes(now)) return [];
    now.changed = [];
  }
  const choices = undecided();
  if (choices.length === 0) return relax(setting, now, write);
  const [tile] = choices;
  write(['tile', tile]);
  const chance = missing / choices.length;
  return [
    {
      ...now,
      occupied: now.occupied.with(tile, true),
      changed: [...now.changed, tile],
      share: now.share * chance,
    },
    { ...now, regions: regions.with(tile, null), share: now.share * (1 - chance) },
  ];
}

/** For a case in which every tile is decided. */
function relax(setting: Setting, now: OpenCase, write: Write): OpenCase[] | Obstacle {
  const { chart, separation } = setting;
  const regions = [...now.regions];
  for (let stalled = false; ; ) {
    const relaxation = new Relaxation(setting, regions);
    const { links } = relaxation;
    const relaxed = relaxation.spread();
    const forces = relaxed.growth < 0 && refutingForces(setting, regions, links, relaxed.loads);
    if (forces) {
      write(['forces', ...forces]);
      return [];
    }
    const error = links.reduce((sum, { apart }, k) => sum + relaxed.loads[k] * (1 - apart / separation), 0);
    if (error < SQUEEZE_BELOW && !stalled) {
      const steps = squeeze(setting, regions);
      steps.forEach(write);
      stalled = steps.length === 0;
      continue;
    }
    const isPromising =
      links.length > 0 && error < Math.max(POLISH_BELOW, (POLISH_BELOW_GROWTH * relaxed.growth) / separation);
    const ending = isPromising ? closeRoundOptimum(setting, regions, relaxed) : null;
    if (ending && !Array.isArray(ending)) return ending;
    if (ending) {
      write(ending);
      return [];
    }
    const split = chooseSplit(setting, regions, links, relaxed);
    if (!split) return { stuck: 'a case could be neither closed nor split' };
    write(['split', ...split]);
    const [tile, side, bound] = split;
    return [above, below].map((part) => ({
      regions: regions.with(tile, part(chart, regions[tile] as Region, side, bound)),
      occupied: now.occupied,
      changed: [tile],
      share: now.share / 2,
    }));
  }
}

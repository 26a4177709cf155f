// Searches one pocket for ever more circles.

import { type Filling, fillGreedily } from '../fill/greedy.js';
import { Tray } from '../fill/tray.js';
import type { Container } from '../geometry/container.js';
import { finishPacking } from '../polish/finish.js';
import type { Packing } from '../problem/packing.js';
import { keyOfProblem, withKind, withoutGap } from '../problem/problem.js';
import type { Method } from '../run.js';
import type { SearchOptions } from '../search/options.js';
import { checkMethodTakes } from '../search/validate.js';
import { MOST_CIRCLES } from '../thresholds.js';
import type { Searches } from './searches.js';
import { placedAt, type SearchSite, siteOf } from './site.js';
import type { Survey } from './survey.js';
import { searchEnds } from './tray-ends.js';

/** The share of the remaining budget for a leap of several circles, which may well fail. */
const LEAP_SHARE = 1 / 4;
/** The share for measuring a next count that is proved not to fit. */
const PROVED_SHARE = 1 / 5;
/** Leaps are at most this share of the count: in a convex container, rows are seldom beaten by more. */
const [MAX_LEAP, MAX_LEAP_AMONG_WALLS] = [0.01, 0.03];
/** A search that fails says something about n once it has run n² / 2 chains, or this many. */
const TELLING_CHAINS = 20_000;

/** What is known of one count in one shape of pocket. */
interface Attempt {
  found?: Packing;
  searches: number;
  /** Those of the searches that missed their target, and the most effort among them. */
  chains: number;
  effort: number;
}

/** What has been learnt of shapes of pocket. It holds for any like pocket, at any size. */
export class Memory {
  readonly attempts = new Map<string, Attempt>();
  readonly containers = new Map<string, Container>();
}

export interface ClimbSetup extends Survey {
  readonly memory: Memory;
  readonly searches: Searches;
  readonly method?: Method;
  goesOn(): boolean;
  onGain(circles: number): void;
  /** Gives the listener for a search of so many circles more. */
  listenerFor(site: SearchSite, added: number): SearchOptions['onProgress'];
}

export class PocketClimb {
  private readonly filling: Filling;
  private readonly most: number;
  /** Null where it is too thin to search. */
  private site?: SearchSite | null;

  constructor(
    private readonly setup: ClimbSetup,
    private readonly pocket: number,
    public centers: Float64Array,
  ) {
    const { problem, pockets, capacity } = setup;
    this.filling = { problem, pockets, rim: pockets.rims[pocket] };
    this.most = capacity.ofPockets[pocket];
  }

  get count(): number {
    return this.centers.length / 2;
  }

  get isSearchable(): boolean {
    const { problem } = this.setup;
    // Points whose margin leaves them only a line have nowhere to be shaken to.
    const hasDepth = problem.container.inradius > (1 + 1e-9) * withoutGap(problem).margin;
    return hasDepth && this.site !== null && this.count > 0 && this.count < MOST_CIRCLES.searched;
  }

  get mayHoldMore(): boolean {
    return this.isSearchable && this.count < this.most;
  }

  /** Whether one more has been searched for long enough to say something. */
  get isTried(): boolean {
    const chains = this.site ? this.known(this.site, this.count + 1).chains : 0;
    return chains >= (this.count < this.most ? Math.min(TELLING_CHAINS, (this.count + 1) ** 2 / 2) : 1);
  }

  /** How near one more came, as a share of the size asked for, and that packing of the gapless problem. */
  nearestMiss(): { share: number; packing(): Packing } | undefined {
    const { site } = this;
    const found = site && this.known(site, this.count + 1).found;
    if (!site || !found) return undefined;
    const packing = (): Packing => {
      const inContainer = site.toContainer(found);
      return inContainer === found ? found : finishPacking(inContainer, this.setup.searches.budget.ends);
    };
    return { share: found.radius / site.target, packing };
  }

  /** Goes on until one more fails. A search has at most `effort` chains for each circle. */
  async climb(effort: number): Promise<void> {
    const { problem, pockets, goesOn, onGain } = this.setup;
    this.site ??= siteOf(problem, pockets, this.pocket, this.setup.memory.containers);
    const { site } = this;
    if (!site) return;
    const mostLeap = site.searched.container.convex ? MAX_LEAP : MAX_LEAP_AMONG_WALLS;
    let [leap, ceiling] = [1, Math.min(this.most, MOST_CIRCLES.searched)];
    // Where it is the only pocket, one more is measured even if it cannot fit.
    while (goesOn() && (pockets.rims.length === 1 ? this.isSearchable : this.mayHoldMore)) {
      const { count } = this;
      const trying = Math.max(count + 1, Math.min(count + leap, ceiling));
      const found = await this.attempt(site, trying, effort);
      if (!found) return;
      const placed = placedAt(problem, site, found);
      // At the same density, this many circles of the wanted size would fit.
      const estimate = Math.floor(trying * (found.radius / site.target) ** 2);
      if (placed) {
        leap = Math.max(estimate - trying, Math.min(2 * leap, Math.floor(mostLeap * trying)), 1);
        this.centers = fillGreedily(this.filling, placed);
        onGain(this.count - count);
      } else if (trying === count + 1) return;
      else [leap, ceiling] = [Math.max(1, Math.min(estimate - count, (trying - count) >> 1)), trying - 1];
    }
  }

  private known({ searched }: SearchSite, count: number): Attempt {
    const { attempts } = this.setup.memory;
    const key = keyOfProblem(withKind(searched, { count }));
    const attempt = attempts.get(key) ?? { searches: 0, chains: 0, effort: 0 };
    attempts.set(key, attempt);
    return attempt;
  }

  /** The best packing of `count`. A like pocket may have found it already, or have failed with this effort. */
  private async attempt(site: SearchSite, count: number, effort: number): Promise<Packing | undefined> {
    const { searches, method, listenerFor } = this.setup;
    const [problem, known] = [withKind(site.searched, { count }), this.known(site, count)];
    const isReached = (): boolean => (known.found?.radius ?? 0) >= site.target;
    if (isReached() || (known.effort >= effort && effort < Infinity)) return known.found;
    if (!searches.budget.affords(problem)) return undefined;
    checkMethodTakes(method, problem);
    const tray = !known.found && Tray.of(this.filling);
    if (tray) known.found = await searchEnds(searches, tray, site, count);
    if (isReached() || !searches.goOn) return known.found;

    const added = count - this.count;
    const share = count > this.most ? PROVED_SHARE : added > 1 ? LEAP_SHARE : 1;
    const searched = await searches.run(problem, known.searches++, {
      ...searches.budget.limitsOf(share, effort * count),
      target: site.target,
      from: [site.toSearch(this.centers), ...(known.found ? [known.found.centers] : [])],
      method,
      onProgress: listenerFor(site, added),
    });
    if (searched && searched.found.radius > (known.found?.radius ?? 0)) known.found = searched.found;
    if (searched && !isReached()) Object.assign(known, { chains: known.chains + searched.chains, effort });
    return known.found;
  }
}

import { SAME_RADIUS } from '../problem/packing.js';
import type { LogEntry, Slot } from './log.js';

export interface Effort {
  searches: number;
  chains: number;
  seconds: number;
}

/** What a folder's log and stored radii say about the work done so far. */
export class History {
  private readonly entriesByN = new Map<number, LogEntry[]>();

  constructor(
    entries: readonly LogEntry[],
    private readonly radii: ReadonlyMap<number, number>,
  ) {
    for (const entry of entries) {
      if (!this.entriesByN.has(entry.n)) this.entriesByN.set(entry.n, []);
      this.entriesOf(entry.n).push(entry);
    }
  }

  isDone({ n, pass, part }: Slot): boolean {
    return this.entriesOf(n).some(
      (entry) => entry.pass === pass && entry.part === part && this.stands(entry),
    );
  }

  /** How many independent starts reached the stored radius, in the passes before `beforePass`. */
  hits(n: number, beforePass = Infinity): number {
    const least = (this.radii.get(n) ?? Infinity) * (1 - SAME_RADIUS);
    // Searches with one seed run the same chains, so only the longest of them counts.
    const hitsBySeed = new Map<number, number>();
    for (const { pass, radius, seed, hits } of this.entriesOf(n)) {
      if (pass < beforePass && radius >= least)
        hitsBySeed.set(seed, Math.max(hits, hitsBySeed.get(seed) ?? 0));
    }
    return sumOf([...hitsBySeed.values()]);
  }

  /**
   * How far, relatively, the best radius of n last rose above what other searches had found, and how many passes
   * have gained nothing since. Only the passes before `beforePass` count.
   */
  lastGain(n: number, beforePass: number): { gain: number; idlePasses: number } {
    const entries = this.entriesOf(n).filter(({ pass }) => pass < beforePass);
    const least = Math.max(...entries.map(({ radius }) => radius)) * (1 - SAME_RADIUS);
    const foundIn = Math.min(...entries.filter(({ radius }) => radius >= least).map(({ pass }) => pass));
    const beaten = entries.filter(
      ({ pass, radius, complete }) => complete && pass <= foundIn && radius < least,
    );
    const gain = beaten.length > 0 ? 1 - Math.max(...beaten.map(({ radius }) => radius)) / least : 0;
    return {
      gain,
      idlePasses: new Set(entries.map(({ pass }) => pass).filter((pass) => pass > foundIn)).size,
    };
  }

  /** The last pass in which this part of n ran to its end, or 0. */
  lastPass({ n, part }: Omit<Slot, 'pass'>): number {
    return this.entriesOf(n)
      .filter((entry) => entry.part === part && entry.complete)
      .reduce((last, entry) => Math.max(last, entry.pass), 0);
  }

  effort(n: number): Effort {
    const entries = this.entriesOf(n);
    return {
      searches: entries.length,
      chains: sumOf(entries.map((entry) => entry.chains)),
      seconds: sumOf(entries.map((entry) => entry.seconds)),
    };
  }

  private entriesOf(n: number): LogEntry[] {
    return this.entriesByN.get(n) ?? [];
  }

  /** A search that found more than the folder now holds has lost its result, and has to be run again. */
  private stands({ n, radius, complete }: LogEntry): boolean {
    return complete && (this.radii.get(n) ?? 0) >= radius * (1 - SAME_RADIUS);
  }
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

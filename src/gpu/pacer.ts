/** Long enough to hide the cost of a dispatch, and far too short to trip a driver's watchdog. */
const DISPATCH_MILLISECONDS = 30;
const MAX_LATENCY_MILLISECONDS = 120;
/** One lucky timing must not cause a long dispatch. */
const MAX_GROWTH = 4;

/** Learns how much work, in the caller's own unit, fits in one short dispatch. */
export class Pacer {
  private quickest = Infinity;

  /** `work` is that of the first dispatch. */
  constructor(private work: number) {}

  /** How many steps each of `chains` may take in the next dispatch. */
  stepsFor(chains: number, maxSteps: number): number {
    return Math.max(1, Math.min(maxSteps, Math.floor(this.work / chains)));
  }

  record(work: number, milliseconds: number): void {
    // Some browsers take 100 ms to report that any work is done, which says nothing about the work.
    this.quickest = Math.min(this.quickest, milliseconds);
    const allowed = DISPATCH_MILLISECONDS + Math.min(this.quickest, MAX_LATENCY_MILLISECONDS);
    this.work = Math.min(MAX_GROWTH * this.work, (work * allowed) / milliseconds);
  }
}

/** The most circles for each way of working. Every choice that turns on n is made against this table. */
export const MOST_CIRCLES = {
  // Limits that users meet.
  /** Exact arithmetic takes about 2 kB for each circle of a file. */
  read: 500_000,
  /** About as many as a file within the readers' size limit holds. */
  fitted: 400_000,
  searched: 10_000,
  /** Deciding contacts grows as n^1.5, and beyond this takes minutes. */
  decided: 10_000,
  /** The inverse in a local certificate has about 6n² entries. */
  provedLocally: 500,
  /** The paper's methods learn of one pair at a time, so a chain costs n³ or more: many seconds at this size. */
  byPaperMethods: 200,
  /** Far beyond what can be proved, though bounds can still be had. The finest tiling would serve a few more. */
  proved: 100,

  // How chains run.
  /** What fits in WebGPU's default workgroup memory. A larger packing can only be searched in patches. */
  inWorkgroup: 1000,
  /** Beyond this patches find better packings than whole chains do, and sooner. */
  asAWhole: 300,
  /** Beyond this the unrolled pairs spill out of the registers, and take many seconds to compile. */
  inInvocation: 24,

  // How a packing is finished.
  /** Beyond this L-BFGS has no preconditioner, and the barrier takes over from it at a higher pressure. */
  preconditioned: 1000,
  /** A barrier in fixed point takes about half a minute at this size. */
  decidedDeeply: 1000,
  /** Beyond this a finish takes so long that a better packing is usually found meanwhile. */
  finishedAhead: 300,
  /** Beyond this a finish takes as long as thousands of chains, and is left to the end of the search. */
  finishedToRank: 200,
  /** Listing more than the best solves every candidate in high precision, which slows a larger search. */
  listedByDefault: 40,

  // How the cores are shared.
  /** A polish takes a few milliseconds, so another job can queue behind it, or the main thread can run it. */
  inShortJob: 200,
  /** A larger search fills any machine by itself. */
  sharingMachine: 200,
  /** A search this small may be over before a worker is up. */
  withoutWorkers: 32,
} as const;

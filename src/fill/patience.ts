/** However short the time, the first layout may take this long. An ordinary one needs less, so it repeats. */
const GRACE_MILLISECONDS = 600;
const PAUSE_EVERY_MILLISECONDS = 50;

let paused = 0;

/** Lets events through now and then, so that an interruption is heard. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() < paused + PAUSE_EVERY_MILLISECONDS) return;
  await new Promise((resolve) => setTimeout(resolve));
  paused = performance.now();
}

/** Says whether work that only improves an answer may go on. */
export type Patience = () => Promise<boolean>;

/** The `seconds` count from now. */
export function patienceFor({
  seconds = Infinity,
  signal,
}: {
  seconds?: number;
  signal?: AbortSignal;
}): Patience {
  const started = performance.now();
  return async () => {
    await pauseIfDue();
    const spent = performance.now() - started;
    return spent < GRACE_MILLISECONDS || !(signal?.aborted || spent > 1000 * seconds);
  };
}

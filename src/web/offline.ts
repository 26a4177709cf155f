import { effect } from '@preact/signals';
import { activeRun } from './state/runs.js';
import { live } from './state/watch.js';

/** The first drawing of a search is the slowest, and would share the cores with the fetching of the offline copy. */
const DELAY_MS = 1500;
const LONGEST_WAIT_MS = 5 * 60_000;

/** Resolves once the whole app is stored, and rejects if a file could not be fetched. */
async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('./service-worker.js');
  const worker = registration.installing;
  if (!worker) return;
  await new Promise<void>((resolve, reject) =>
    worker.addEventListener('statechange', () => {
      if (worker.state === 'redundant') reject(new Error('the app could not be stored'));
      else resolve();
    }),
  );
}

/** Each failure doubles the wait, which a returning network cuts short. */
async function registerUntilDone(): Promise<void> {
  for (let wait = DELAY_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    await new Promise((resolve) => {
      setTimeout(resolve, wait);
      addEventListener('online', resolve, { once: true });
    });
    if (
      await register().then(
        () => true,
        () => false,
      )
    )
      return;
  }
}

/** Stores the whole app for use without a network, once the first run, if there is one, no longer needs it. */
export function keepForOffline(): void {
  // Without service workers, the page works as long as it is open.
  if (!navigator.serviceWorker) return;
  const stopWaiting = effect(() => {
    if (activeRun.value && !live.value) return;
    queueMicrotask(() => stopWaiting());
    void registerUntilDone();
  });
}

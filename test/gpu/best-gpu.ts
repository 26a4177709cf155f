import { noAdapterError, offers } from '../../src/platform/node/dawn.js';

/** The best adapter, opened. Having none is a failure. */
export async function openBestGpu() {
  for await (const offer of offers(false)) return offer.open();
  throw noAdapterError();
}

import type { Gpu } from '../src/gpu/device.js';
import { noAdapterError, offers } from '../src/platform/node/dawn.js';

/** The best adapter, opened. Having none is a failure. */
export async function openBestGpu(): Promise<Gpu> {
  for await (const offer of offers(false)) return (await offer.open()).gpu as Gpu;
  throw noAdapterError();
}

import { signal } from '@preact/signals';
import { messageOf } from '../../errors.js';
import { deviceReport } from '../../search/device-report.js';
import { searcher } from '../workers/connections.js';

export const checking = signal(false);
/** What `discpack devices --check` prints, for this browser. */
export const devicesReport = signal<string | null>(null);

export async function checkDevices(): Promise<void> {
  checking.value = true;
  devicesReport.value = await searcher
    .call((api) => api.checkDevices())
    .then((devices) => deviceReport(devices, navigator.userAgent), messageOf);
  checking.value = false;
}

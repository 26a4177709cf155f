import type { Command } from 'commander';
import type { Devices } from '../../search/devices.js';
import { formatTable } from '../../words.js';
import { print } from '../print.js';
import { EXIT } from '../session.js';

export function register(program: Command): void {
  program
    .command('devices')
    .description('list the adapters, and say which backend auto takes')
    .option('--check', 'test and time each adapter, for a bug report')
    .option('--json', 'print the list as JSON')
    .action(async ({ check, json }: { check?: boolean; json?: boolean }) => {
      const { surveyDevices } = await import('../../search/devices.js');
      const { nodePlatform } = await import('../../platform/node/platform.js');
      const devices = await surveyDevices(nodePlatform, { check });
      if (json) print(`${JSON.stringify(devices, null, 2)}\n`);
      else print(check ? await reportOn(devices) : tabulate(devices));
      if (devices.adapters.some((adapter) => adapter.check?.passed === false))
        process.exitCode = EXIT.failure;
    });
}

function tabulate({ adapters, cores, auto, advice }: Devices): string {
  const takers = (backend: string): string => (backend === auto ? `${backend}, auto` : backend);
  const rows = adapters.map(({ number, name, software }) => [
    String(number),
    software ? 'software' : 'hardware',
    name,
    number === 1 ? takers('gpu') : '',
  ]);
  const table = formatTable([
    ['#', 'kind', 'adapter', 'taken by --backend'],
    ...rows,
    ['', 'cpu', `WebAssembly SIMD, ${cores} cores`, takers('cpu')],
  ]);
  return advice ? `${table}\nFor the GPU backend: ${advice}\n` : table;
}

async function reportOn(devices: Devices): Promise<string> {
  const { deviceReport } = await import('../../search/device-report.js');
  const os = await import('node:os');
  const processor = os.cpus()[0]?.model.trim() ?? 'unnamed processor';
  return deviceReport(
    devices,
    `Node ${process.version}, ${os.type()} ${os.release()} ${process.arch}, ${processor}`,
  );
}

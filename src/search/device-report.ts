import { version } from '../../package.json';
import type { Check, Devices } from './devices.js';

function linesOf({ speeds, latencyMilliseconds }: Check): string[] {
  return [
    ...speeds.map(
      ({ container, n, stepsPerSecond }) =>
        `speed    ${stepsPerSecond.toLocaleString('en')} steps/s (${container}, n = ${n})`,
    ),
    ...(latencyMilliseconds === undefined ? [] : [`latency  ${latencyMilliseconds.toFixed(1)} ms`]),
  ];
}

/** Checked devices as text for a bug report. `system` says what discpack runs on. */
export function deviceReport({ adapters, cores, auto, cpuCheck, advice }: Devices, system: string): string {
  const section = (title: string, lines: string[]): string => [title, ...lines].join('\n    ');
  const verdict = ({ passed, fault }: Check): string =>
    `check    ${passed ? 'passed' : `FAILED in ${fault}`}`;
  const sections = adapters.map(({ number, name, software, check }) =>
    section(
      `${number}: ${name}, ${software ? 'software' : 'hardware'}`,
      check ? [verdict(check), ...linesOf(check)] : [],
    ),
  );
  if (advice) sections.push(`No adapter: ${advice}`);
  if (cpuCheck) {
    const lines = [...(cpuCheck.passed ? [] : [verdict(cpuCheck)]), ...linesOf(cpuCheck)];
    sections.push(section(`cpu: WebAssembly SIMD, ${cores} cores`, lines));
  }
  return `${[`discpack ${version}, ${system}`, ...sections, `auto takes the ${auto.toUpperCase()}`].join('\n\n')}\n`;
}

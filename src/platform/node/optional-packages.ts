// What `npm install --omit=optional` leaves out, and what to say when it is wanted.
import { optionalDependencies } from '../../../package.json';
import { BackendError } from '../../errors.js';

type OptionalPackage = keyof typeof optionalDependencies;

function isMissing(name: OptionalPackage): boolean {
  try {
    import.meta.resolve(name);
    return false;
  } catch (error) {
    // Any other fault is for the import itself to report.
    return (error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND';
  }
}

function howToInstall(names: readonly OptionalPackage[]): string {
  const versions = names.map((name) => `${name}@${optionalDependencies[name].replace('^', '')}`);
  return `run \`npm install ${versions.join(' ')}\` (with -g if discpack is global)`;
}

export function missingDawn(): BackendError | null {
  if (!isMissing('webgpu')) return null;
  // Dawn runs without koffi, but then fills stderr with warnings.
  const fix = howToInstall(isMissing('koffi') ? ['webgpu', 'koffi'] : ['webgpu']);
  return new BackendError(`the package webgpu is not installed; ${fix}, or use --backend cpu`);
}

export function requireDawn(): void {
  const missing = missingDawn();
  if (missing) throw missing;
}

export function requireQueuePackages(): void {
  const missing = (['bullmq', 'ioredis'] as const).filter(isMissing);
  if (missing.length === 0) return;
  const subject = missing.length === 1 ? `package ${missing[0]} is` : `packages ${missing.join(' and ')} are`;
  throw new BackendError(`the ${subject} not installed; to use --queue, ${howToInstall(missing)}`);
}

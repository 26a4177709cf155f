import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BackendError, messageOf } from '../../errors.js';
import { type Offer, offerOf } from '../../gpu/accelerator.js';
import { hasInName } from '../../gpu/choice.js';
import { ADAPTER_REQUEST, describeAdapter, Gpu } from '../../gpu/device.js';
import { explainLoadFailure } from './load-failure.js';
import { preloadNative, withoutNativeWarnings } from './native.js';
import { missingDawn } from './optional-packages.js';

/** One way of asking Dawn for an adapter. */
interface Source {
  readonly flags: string[];
  readonly environment?: Record<string, string>;
  readonly vulkanLoader?: string;
  readonly softwareOnly?: boolean;
}

const CHROMIUM_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
];
/** Without one of these, Linux has no GPU to offer, and `auto` need not load Dawn to find that out. */
const GPU_NODES = ['/dev/dri', '/dev/dxg', '/dev/nvidiactl', '/dev/mali0', '/dev/kgsl-3d0'];
const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';
/** Dawn lists its adapters only in the error for a name that none of them has. */
const NO_SUCH_NAME = '<list>';

/** Collecting an instance while anything of it is in use crashes the process, so each is kept for good. */
const instances = new Map<string, GPU>();
let loadFailure: BackendError | null = null;

/** Best first: the system's own driver, then OpenGL ES (Mesa's llvmpipe without a GPU), then SwiftShader. */
function sources(): Source[] {
  if (process.platform !== 'linux') return [{ flags: [] }];
  const softwareOnly = !GPU_NODES.some((path) => existsSync(path));
  const chromium = CHROMIUM_FOLDERS.filter((folder) => existsSync(join(folder, SWIFTSHADER_MANIFEST)));
  return [
    { flags: ['backend=vulkan'], softwareOnly },
    {
      flags: ['backend=opengles'],
      environment: { EGL_PLATFORM: 'surfaceless' },
      softwareOnly,
    },
    ...chromium.slice(0, 1).map((folder) => ({
      flags: ['backend=vulkan'],
      environment: { VK_ICD_FILENAMES: join(folder, SWIFTSHADER_MANIFEST) },
      vulkanLoader: join(folder, 'libvulkan.so.1'),
      softwareOnly: true,
    })),
  ];
}

function withEnvironment<Value>(settings: Record<string, string>, work: () => Value): Value {
  const before = Object.keys(settings).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, settings);
  try {
    return work();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}

/** Loaded late, so that the CPU backend still runs where Dawn's binary does not. */
async function loadDawn(): Promise<typeof import('webgpu') | null> {
  try {
    return await import('webgpu');
  } catch (error) {
    loadFailure ??= missingDawn() ?? new BackendError(explainLoadFailure(messageOf(error)), { cause: error });
    return null;
  }
}

/** An instance gives one adapter: its best, or the first whose own name contains `name`. */
async function requestAdapter(source: Source, name?: string): Promise<GPUAdapter | null> {
  const dawn = await loadDawn();
  if (!dawn) return null;
  if (source.vulkanLoader) await preloadNative(source.vulkanLoader);
  const key = JSON.stringify([source, name]);
  return withoutNativeWarnings(() =>
    withEnvironment(source.environment ?? {}, () => {
      const instance =
        instances.get(key) ?? dawn.create([...source.flags, ...(name ? [`adapter=${name}`] : [])]);
      instances.set(key, instance);
      return instance.requestAdapter(ADAPTER_REQUEST);
    }),
  );
}

/** The source's best adapter, and only if the caller goes on, its others. */
async function* adaptersFrom(source: Source): AsyncGenerator<GPUAdapter> {
  const best = await requestAdapter(source).catch(() => null);
  if (!best) return;
  yield best;
  const listing = await requestAdapter(source, NO_SUCH_NAME).then(() => '', messageOf);
  const names = Array.from(listing.matchAll(/^ \* backend: '\w+', name: '(.*)'$/gm), ([, name]) => name);
  for (const name of names.length > 1 ? names : []) {
    const adapter = await requestAdapter(source, name).catch(() => null);
    if (adapter) yield adapter;
  }
}

/** Hardware first. DISCPACK_ADAPTER keeps only the adapters whose name contains it. */
async function* adapters(hardwareOnly: boolean): AsyncGenerator<GPUAdapter> {
  const seen = new Set<string>();
  const software: GPUAdapter[] = [];
  for (const source of sources()) {
    if (source.softwareOnly && hardwareOnly) continue;
    for await (const adapter of adaptersFrom(source)) {
      const described = describeAdapter(adapter);
      if (seen.has(described.name) || !hasInName(described, process.env.DISCPACK_ADAPTER ?? '')) continue;
      seen.add(described.name);
      if (!described.software) yield adapter;
      else if (!hardwareOnly) software.push(adapter);
      if (source.softwareOnly) yield* software.splice(0);
    }
  }
  yield* software;
}

async function openQuietly(adapter: GPUAdapter): Promise<Gpu> {
  return await withoutNativeWarnings(() => Gpu.open(adapter));
}

export async function* offers(hardwareOnly: boolean): AsyncGenerator<Offer> {
  for await (const adapter of adapters(hardwareOnly)) yield offerOf(adapter, openQuietly);
}

/** Set if Dawn is not installed, or once it has been asked for and has not loaded. */
export function whyUnloaded(): string | undefined {
  return (loadFailure ?? missingDawn())?.message;
}

export function noAdapterError(): BackendError {
  if (loadFailure) return loadFailure;
  const wanted = process.env.DISCPACK_ADAPTER;
  const cause = `no WebGPU adapter was found${wanted ? ` that matches DISCPACK_ADAPTER=${wanted}` : ''}`;
  const software =
    process.platform === 'linux'
      ? ' or a software adapter (Debian: apt install libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri)'
      : '';
  return new BackendError(`${cause}; install your GPU's driver${software}, or use --backend cpu`);
}

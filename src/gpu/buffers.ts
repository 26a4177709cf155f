/** WebGPU's flags, which Node does not have as globals. */
export const USAGE = { MAP_READ: 0x1, COPY_SRC: 0x4, COPY_DST: 0x8, UNIFORM: 0x40, STORAGE: 0x80 };

/**
 * Firefox looks for finished work only every 100 ms (Bugzilla 1870699), or when more is submitted.
 * So a wait there submits nothing, this often.
 */
const NUDGE_MILLISECONDS = 2;

export function allocate(device: GPUDevice, words: number, usage: number): GPUBuffer {
  return device.createBuffer({ size: 4 * words, usage: usage | USAGE.COPY_DST | USAGE.COPY_SRC });
}

/** The first `count` words of a buffer, once the work already submitted is done. */
export async function readWords(device: GPUDevice, source: GPUBuffer, count: number): Promise<Uint32Array> {
  const staging = device.createBuffer({ size: 4 * count, usage: USAGE.MAP_READ | USAGE.COPY_DST });
  const words = new Uint32Array(count);
  await readInto(device, source, staging, words).finally(() => staging.destroy());
  return words;
}

export function submitDispatch(
  device: GPUDevice,
  pipeline: GPUComputePipeline,
  bindings: GPUBindGroup,
  workgroups: number,
  times = 1,
): void {
  // One submission each, since a driver's watchdog times a whole submission.
  for (let k = 0; k < times; k++) {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.dispatchWorkgroups(workgroups);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
}

/** Reads the start of a buffer back over `target`, once the work already submitted is done. */
export async function readInto(
  device: GPUDevice,
  source: GPUBuffer,
  staging: GPUBuffer,
  target: Float32Array | Uint32Array,
): Promise<void> {
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(source, 0, staging, 0, target.byteLength);
  device.queue.submit([encoder.finish()]);
  const nudging = globalThis.navigator?.userAgent.includes('Firefox/')
    ? setInterval(() => device.queue.submit([]), NUDGE_MILLISECONDS)
    : undefined;
  await staging.mapAsync(USAGE.MAP_READ, 0, target.byteLength).finally(() => clearInterval(nudging));
  const bytes = new Uint8Array(staging.getMappedRange(0, target.byteLength));
  new Uint8Array(target.buffer, target.byteOffset).set(bytes);
  staging.unmap();
}

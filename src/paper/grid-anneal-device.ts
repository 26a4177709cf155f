import { BackendError } from '../errors.js';
import { allocate, readWords, submitDispatch, USAGE } from '../gpu/buffers.js';
import { Pacer } from '../gpu/pacer.js';
import type { Grid } from './grid.js';
import type { GridChain } from './grid-anneal.js';
import { CHAIN_FIELDS, gridShader, STAGE_FIELDS } from './grid-anneal-shader.js';
import type { GridStage } from './grid-schedule.js';

/** How many chains run side by side. The most fills a large GPU, in 13 MB at the largest n. */
export const [LEAST_WAVE, MAX_WAVE] = [8, 4096];
/** Waves are kept small enough for this many steps a dispatch, so that a slow adapter still finishes chains. */
const WANTED_STEPS = 1024;
/** Submitted and timed together, because some browsers take 100 ms to report that work is done. */
const DISPATCHES_BETWEEN_WAITS = 4;

/** Runs shaders/grid-anneal.wgsl on one wave of chains at a time. */
export class GridDevice {
  private readonly buffers: Record<'steps' | 'stages' | 'chains' | 'saved', GPUBuffer>;
  private readonly bindings: GPUBindGroup;
  private readonly pacer: Pacer;

  private constructor(
    private readonly device: GPUDevice,
    private readonly pipeline: GPUComputePipeline,
    private readonly stages: readonly GridStage[],
    private readonly n: number,
    private readonly maxSteps: number,
    readonly lanes: number,
  ) {
    // In binding order.
    this.buffers = {
      steps: allocate(device, 1, USAGE.UNIFORM),
      stages: allocate(device, stages.length * STAGE_FIELDS.length, USAGE.UNIFORM),
      chains: allocate(device, MAX_WAVE * CHAIN_FIELDS.length, USAGE.STORAGE),
      saved: allocate(device, MAX_WAVE * 4 * n, USAGE.STORAGE),
    };
    this.bindings = device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: Object.values(this.buffers).map((buffer, binding) => ({ binding, resource: { buffer } })),
    });
    this.write(
      this.buffers.stages,
      stages.flatMap((stage) => STAGE_FIELDS.map((field) => stage[field])),
    );
    this.pacer = new Pacer(maxSteps);
  }

  static async create(
    device: GPUDevice,
    grid: Grid,
    stages: readonly GridStage[],
    n: number,
    lanes: number,
  ): Promise<GridDevice> {
    const { code, maxSteps } = gridShader(grid, n, stages.length, lanes);
    const module = device.createShaderModule({ code });
    const pipeline = await device.createComputePipelineAsync({ layout: 'auto', compute: { module } });
    return new GridDevice(device, pipeline, stages, n, maxSteps, lanes);
  }

  /** How many chains the next wave should have, at the speed measured so far. */
  waveSize(): number {
    // The pacer's work is chains × steps, so the two can trade places.
    return Math.max(LEAST_WAVE, this.pacer.stepsFor(Math.min(WANTED_STEPS, this.maxSteps), MAX_WAVE));
  }

  /** Advances the chains in place, until all have stopped or `stop` says so. */
  async run(wave: readonly GridChain[], stop: () => boolean): Promise<void> {
    this.upload(wave);
    do await this.advance(wave);
    while (wave.some((chain) => this.isRunning(chain)) && !stop());
    await this.download(wave);
  }

  /** Advances the chains by a few steps in one dispatch, and returns the milliseconds that it took. */
  async runBriefly(wave: readonly GridChain[], steps: number): Promise<number> {
    this.upload(wave);
    const began = performance.now();
    await this.dispatch(wave, Math.min(steps, this.maxSteps), 1);
    const milliseconds = performance.now() - began;
    await this.download(wave);
    return milliseconds;
  }

  destroy(): void {
    for (const buffer of Object.values(this.buffers)) buffer.destroy();
  }

  private async advance(wave: readonly GridChain[]): Promise<void> {
    const steps = this.pacer.stepsFor(wave.length, this.maxSteps);
    // A wave that has thinned out says little about a full one.
    const isFull = wave.every((chain) => this.isRunning(chain));
    const began = performance.now();
    const work = await this.dispatch(wave, steps, DISPATCHES_BETWEEN_WAITS);
    const milliseconds = performance.now() - began;
    if (isFull) this.pacer.record(work / DISPATCHES_BETWEEN_WAITS, milliseconds / DISPATCHES_BETWEEN_WAITS);
  }

  /** Returns the steps that all the chains took. */
  private async dispatch(wave: readonly GridChain[], steps: number, times: number): Promise<number> {
    this.write(this.buffers.steps, [steps]);
    submitDispatch(this.device, this.pipeline, this.bindings, wave.length, times);
    const words = await readWords(this.device, this.buffers.chains, wave.length * CHAIN_FIELDS.length);
    let [at, work] = [0, 0];
    for (const chain of wave) {
      const before = chain.step;
      for (const field of CHAIN_FIELDS) chain[field] = words[at++];
      work += chain.step - before;
      if (this.isRunning(chain) && chain.step - before !== steps * times) {
        throw new BackendError('the adapter cut a chain short');
      }
    }
    return work;
  }

  private upload(wave: readonly GridChain[]): void {
    this.write(
      this.buffers.chains,
      wave.flatMap((chain) => CHAIN_FIELDS.map((field) => chain[field])),
    );
    this.write(
      this.buffers.saved,
      wave.flatMap((chain) => [...chain.sites, ...chain.bestSites]),
    );
  }

  private async download(wave: readonly GridChain[]): Promise<void> {
    const { n } = this;
    const saved = await readWords(this.device, this.buffers.saved, wave.length * 4 * n);
    wave.forEach((chain, k) => {
      chain.sites.set(saved.subarray(4 * n * k, 4 * n * k + 2 * n));
      chain.bestSites.set(saved.subarray(4 * n * k + 2 * n, 4 * n * (k + 1)));
    });
  }

  private isRunning(chain: GridChain): boolean {
    return chain.stage < this.stages.length;
  }

  private write(buffer: GPUBuffer, words: number[]): void {
    this.device.queue.writeBuffer(buffer, 0, Uint32Array.from(words));
  }
}

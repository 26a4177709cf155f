import { type Batch, totalOf, tourOf, toursIn, tourWords } from '../chain/batch.js';
import { CHECK_STEPS } from '../chain/constants.js';
import type { Frame } from '../chain/frame.js';
import type { FirstUse, TourRunner } from '../chain/runner.js';
import { trialBatch } from '../chain/speed.js';
import { isOver } from '../chain/tour.js';
import { MAX_MOVES, MOVE_WORDS, TOUR_CHAINS, TOUR_STEPS } from '../chain/words.js';
import { BackendError } from '../errors.js';
import { allocate, readInto, submitDispatch, USAGE } from './buffers.js';
import type { Gpu } from './device.js';
import { dispatchesBetweenWaits, mostLegs, pacerFor } from './dispatches.js';
import { chainLanes } from './lanes.js';
import type { Mapping } from './mapping.js';
import type { Pacer } from './pacer.js';
import { type ChainShader, chainShader } from './shader.js';

/** `Progress` and `Circle` in shaders/chain-buffers.wgsl. */
const [PROGRESS_WORDS, CIRCLE_WORDS] = [18, 4];

/** The buffers of one batch under way, reused by later ones that fit. */
interface Slot {
  readonly tours: number;
  readonly buffers: Record<'dispatch' | 'walls' | 'moves' | 'tours' | 'progresses' | 'circles', GPUBuffer>;
  readonly staging: GPUBuffer;
  readonly bindings: GPUBindGroup;
}

const firstUses = new WeakMap<GPUComputePipeline, Promise<unknown>>();

export class GpuRunner implements TourRunner {
  private readonly slots = new Set<Slot>();
  private readonly idle: Slot[] = [];
  private readonly pacer: Pacer;

  private constructor(
    private readonly gpu: Gpu,
    private readonly frame: Frame,
    private readonly shader: ChainShader,
    private readonly pipeline: GPUComputePipeline,
  ) {
    this.pacer = pacerFor(frame.n, gpu.adapter);
  }

  static async create(
    gpu: Gpu,
    frame: Frame,
    mapping: Mapping,
    firstUse: FirstUse = (runner) => runner.run(trialBatch(frame.n, 1), () => false),
  ): Promise<GpuRunner> {
    const shader = chainShader(mapping, frame, chainLanes(gpu.device, frame.n));
    const pipeline = await gpu.pipeline(shader.code);
    if (!firstUses.has(pipeline)) {
      // Drivers put off part of compiling until the first dispatch, which should not count against a search.
      const first = new GpuRunner(gpu, frame, shader, pipeline);
      firstUses.set(
        pipeline,
        firstUse(first).finally(() => first.destroy()),
      );
    }
    await firstUses.get(pipeline);
    return new GpuRunner(gpu, frame, shader, pipeline);
  }

  async run(batch: Batch, stop: () => boolean): Promise<Batch> {
    const { device, adapter } = this.gpu;
    const tours = toursIn(batch);
    const slot = this.slotFor(tours);
    const { buffers } = slot;
    device.queue.writeBuffer(buffers.moves, 0, batch.moves);
    device.queue.writeBuffer(buffers.tours, 0, batch.tours);
    device.queue.writeBuffer(buffers.progresses, 0, new Uint32Array(tours * PROGRESS_WORDS));

    const began = performance.now();
    const legs = this.pacer.stepsFor(tours, this.shader.maxLegs);
    this.writeDispatch(buffers.dispatch, tours, legs);
    const between = dispatchesBetweenWaits(adapter);
    const workgroups = Math.ceil(tours / this.shader.toursPerWorkgroup);
    let left = Math.ceil(mostLegs(batch) / legs);
    do {
      if (left <= 0) throw new BackendError('the adapter left a tour unfinished');
      submitDispatch(device, this.pipeline, slot.bindings, workgroups, Math.min(left, between));
      left -= between;
      await readInto(device, buffers.tours, slot.staging, batch.tours);
      this.gpu.assertHealthy();
      // Even a tour that is stopped holds a sound parent and find.
    } while (!isThrough(batch) && !stop());
    this.idle.push(slot);
    this.pacer.record(totalOf(batch, TOUR_STEPS) / CHECK_STEPS + 1, performance.now() - began);
    return batch;
  }

  destroy(): void {
    for (const slot of this.slots) this.discard(slot);
  }

  private writeDispatch(buffer: GPUBuffer, tours: number, legs: number): void {
    const words = Uint32Array.of(this.frame.n, tours, legs, 0);
    new Float32Array(words.buffer)[3] = this.frame.inradius;
    this.gpu.device.queue.writeBuffer(buffer, 0, words);
  }

  private slotFor(tours: number): Slot {
    const spare = this.idle.pop();
    if (spare && spare.tours >= tours) return spare;
    if (spare) this.discard(spare);
    return this.createSlot(2 ** Math.ceil(Math.log2(tours)));
  }

  private createSlot(tours: number): Slot {
    const { device } = this.gpu;
    const { n, wallBuffer, wallGrid } = this.frame;
    // In binding order.
    const buffers = {
      dispatch: allocate(device, 4, USAGE.UNIFORM),
      walls: allocate(device, wallBuffer.length, wallGrid ? USAGE.STORAGE : USAGE.UNIFORM),
      moves: allocate(device, MAX_MOVES * MOVE_WORDS, USAGE.STORAGE),
      tours: allocate(device, tours * tourWords(n), USAGE.STORAGE),
      progresses: allocate(device, tours * PROGRESS_WORDS, USAGE.STORAGE),
      circles: allocate(device, tours * n * CIRCLE_WORDS, USAGE.STORAGE),
      ...(wallGrid && { grid: allocate(device, wallGrid.length, USAGE.STORAGE) }),
    };
    if (wallGrid && buffers.grid) device.queue.writeBuffer(buffers.grid, 0, Float32Array.from(wallGrid));
    device.queue.writeBuffer(buffers.walls, 0, Float32Array.from(wallBuffer));
    const bindings = device.createBindGroup({
      layout: this.pipeline.getBindGroupLayout(0),
      entries: Object.values(buffers).map((buffer, binding) => ({ binding, resource: { buffer } })),
    });
    const staging = device.createBuffer({ size: buffers.tours.size, usage: USAGE.MAP_READ | USAGE.COPY_DST });
    const slot = { tours, buffers, staging, bindings };
    this.slots.add(slot);
    return slot;
  }

  private discard(slot: Slot): void {
    for (const buffer of [...Object.values(slot.buffers), slot.staging]) buffer.destroy();
    this.slots.delete(slot);
  }
}

function isThrough(batch: Batch): boolean {
  let through = true;
  for (let index = 0; index < toursIn(batch); index++) {
    const tour = tourOf(batch, index);
    if (tour[TOUR_CHAINS] < 0) throw new BackendError('the adapter cut a chain short');
    through &&= isOver(tour);
  }
  return through;
}

import { BackendError, messageOf, quote } from '../../errors.js';
import type { Accelerator, Offer } from '../../gpu/accelerator.js';
import { chosenOf } from '../../gpu/choice.js';
import { Mismatch } from '../../gpu/mismatch.js';
import type { Backend } from '../../run.js';
import type { Notify } from '../../words.js';
import type { BackendOptions } from '../options.js';

export interface AdapterSource {
  /** Best first. Each is looked for only when the caller gets to it. */
  offers(hardwareOnly: boolean): AsyncIterable<Offer>;
  noAdapterError(): BackendError;
  /** Why there was no way even to look for adapters, if there was none. */
  whyUnloaded?(): string | undefined;
}

/** Devices that are lost more often than this in one search are given up. */
const MAX_RECOVERIES = 2;

/** The devices of one solver: which they are, and what takes the place of one that fails. */
export class Gpus {
  open: readonly Accelerator[] = [];
  /** The names of the adapters that computed wrongly. */
  private readonly distrusted = new Set<string>();
  private readonly recoveries = new WeakMap<Accelerator, Promise<void>>();
  /** Changes take turns, since every search on a device hears of its loss. */
  private settled: Promise<unknown> = Promise.resolve();
  private losses = 0;

  private constructor(
    private readonly source: AdapterSource,
    readonly backend: Backend | 'auto',
    private readonly choices: readonly string[],
  ) {}

  static async open(source: AdapterSource, options: BackendOptions, notify: Notify): Promise<Gpus> {
    const { backend = 'auto', adapters = [] } = options;
    const gpus = new Gpus(source, backend, adapters);
    if (backend !== 'cpu') await gpus.openWanted();
    if (backend === 'auto' && gpus.open.length === 0) {
      const unloaded = source.whyUnloaded?.();
      notify(
        unloaded
          ? `Not looking for a GPU, and using the CPU: ${unloaded}.`
          : 'No hardware GPU: using the CPU, which starts sooner than a software adapter.',
      );
    }
    return gpus;
  }

  get hardware(): number {
    return this.open.reduce((count, { adapter }) => count + Number(!adapter.software), 0);
  }

  /** Before a search. `alone` says that no other is under way. */
  prepare(alone: boolean): Promise<void> {
    return this.inTurn(async () => {
      if (alone) this.losses = 0;
      // A software adapter won its trial for one search only.
      if (alone && this.isAutomatic && this.hardware === 0) this.close();
      // `gpu` never falls back, so a device given up in one search must be there again for the next.
      if (this.backend === 'gpu' && this.open.length === 0) await this.openWanted();
    });
  }

  /** Where `auto` has no device, lends `trial` a software one, which stays if it returns true. */
  async tryOut(notify: Notify, trial: (gpu: Accelerator) => Promise<boolean>): Promise<void> {
    const gpu = this.isAutomatic && this.open.length === 0 ? await this.openFirst(false) : null;
    if (!gpu) return;
    try {
      if (await trial(gpu)) this.open = [gpu];
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      this.distrusted.add(gpu.adapter.name);
      notify(`Going on with the CPU, because ${causeOf(gpu, error)}.`);
    } finally {
      if (!this.open.includes(gpu)) gpu.close();
    }
  }

  /** What `work` gives for each device, or for whatever replaces one that fails under it. */
  async withEach<Value>(notify: Notify, work: (gpu: Accelerator) => Promise<Value>): Promise<Value[]> {
    const done = new Map<Accelerator, Value>();
    for (;;) {
      await this.settled;
      // Another search may have lost the last device for good.
      if (this.backend === 'gpu' && this.open.length === 0) await this.prepare(false);
      const gpu = this.open.find((each) => !done.has(each));
      if (!gpu) return this.open.map((each) => done.get(each) as Value);
      try {
        done.set(gpu, await work(gpu));
      } catch (error) {
        await this.recover(gpu, error, notify);
      }
    }
  }

  /** After a fault of `failed`: a new device, or else the others, or else the CPU under `auto`. Throws if none will do. */
  recover(failed: Accelerator, error: unknown, notify: Notify): Promise<void> {
    const recovery = this.recoveries.get(failed) ?? this.inTurn(() => this.replace(failed, error, notify));
    this.recoveries.set(failed, recovery);
    return recovery;
  }

  close(): void {
    for (const gpu of this.open) gpu.close();
    this.open = [];
  }

  private get isAutomatic(): boolean {
    return this.backend === 'auto' && this.choices.length === 0;
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    const changed = this.settled.then(change);
    this.settled = changed.catch(() => {});
    return changed;
  }

  private async openWanted(): Promise<void> {
    if (this.choices.length > 0) return this.openChosen();
    const gpu = await this.openFirst(this.isAutomatic);
    if (gpu) this.open = [gpu];
    else if (this.backend === 'gpu') throw this.source.noAdapterError();
  }

  private async openChosen(): Promise<void> {
    const offers: Offer[] = [];
    for await (const offer of this.source.offers(false)) offers.push(offer);
    if (offers.length === 0) throw this.source.noAdapterError();
    const unmet = this.choices.find((choice) => chosenOf(offers, choice).length === 0);
    if (unmet !== undefined) {
      const listed = offers.map(({ adapter }, k) => `${k + 1}: ${adapter.name}`).join(', ');
      throw new BackendError(`no adapter matches ${quote(unmet)}; choose among ${listed}`);
    }
    const chosen = this.choices.flatMap((choice) => chosenOf(offers, choice));
    for (const offer of offers.filter((each) => chosen.includes(each))) {
      try {
        this.open = [...this.open, await offer.open()];
      } catch (error) {
        this.close();
        throw new BackendError(
          `${offer.adapter.name} gives no device (${firstLine(error)}); choose another adapter`,
          { cause: error },
        );
      }
    }
  }

  /** The best adapter that is still trusted and gives a device. With a `name`, only that one will do. */
  private async openFirst(hardwareOnly: boolean, name?: string): Promise<Accelerator | null> {
    for await (const { adapter, open } of this.source.offers(hardwareOnly)) {
      if (this.distrusted.has(adapter.name) || (name !== undefined && adapter.name !== name)) continue;
      const gpu = await open().catch(() => null);
      if (gpu) return gpu;
    }
    return null;
  }

  private async replace(failed: Accelerator, error: unknown, notify: Notify): Promise<void> {
    // It was closed on purpose, with the solver.
    if (!this.open.includes(failed)) throw error;
    const cause = causeOf(failed, error);
    const { name } = failed.adapter;
    const wrong = error instanceof Mismatch;
    if (wrong && this.backend === 'gpu')
      throw new BackendError(`${cause}; update its driver, or try another adapter or the cpu backend`, {
        cause: error,
      });
    if (wrong) this.distrusted.add(name);
    failed.close();
    const next =
      wrong || this.losses++ < MAX_RECOVERIES
        ? await this.openFirst(this.isAutomatic, this.choices.length > 0 ? name : undefined)
        : null;
    this.open = this.open.flatMap((gpu) => (gpu === failed ? (next ?? []) : gpu));
    if (this.open.length === 0 && this.backend === 'gpu')
      throw new BackendError(`${cause}; try the cpu backend`, { cause: error });
    const left = this.open.map(({ adapter }) => adapter.name).join(' and ') || 'the CPU';
    notify(`Going on with ${next?.adapter.name === name ? 'a new device' : left}, because ${cause}.`);
  }
}

function firstLine(error: unknown): string {
  return messageOf(error).split('\n')[0].replace(/\.$/, '');
}

function causeOf({ adapter }: Accelerator, error: unknown): string {
  return error instanceof Mismatch
    ? `${adapter.name} failed its check: ${error.message}`
    : `the GPU failed: ${firstLine(error)}`;
}

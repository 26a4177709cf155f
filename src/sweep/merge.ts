import { InputError } from '../errors.js';
import type { Notify } from '../words.js';
import { sameSweep, subjectOf } from './check.js';
import { type Folder, openFolder } from './folder.js';
import { entryKey } from './log.js';
import { keepRadiiFalling } from './monotone.js';
import { openStore, type Store } from './store.js';

/** Opens one or more sweeps, which have to be of one container. */
export async function openSources(sources: readonly string[], notify: Notify): Promise<Folder[]> {
  const folders: Folder[] = [];
  for (const source of sources) folders.push(await openFolder(source, notify));
  const [first] = folders;
  const odd = folders.find((folder) => !sameSweep(folder.problem, first.problem));
  if (odd) {
    throw new InputError(
      `${odd.dir} holds a sweep of ${subjectOf(odd.problem)} and ${first.dir} one of ${subjectOf(first.problem)}; merge folders of one container`,
    );
  }
  return folders;
}

/** Gathers the best packings and the logs of `folders` in `dir`. They are only read. */
export async function mergeFolders(folders: readonly Folder[], dir: string, notify: Notify): Promise<Store> {
  const store = await openStore(dir, folders[0].problem, notify);
  const logged = new Set((await store.entries()).map(entryKey));
  for (const folder of folders) {
    // Read before the packings and written after them, so that no entry comes without its packing.
    const entries = (await folder.entries()).filter((entry) => !logged.has(entryKey(entry)));
    const held = await store.radii();
    for (const [n, radius] of await folder.radii()) {
      const result = radius > (held.get(n) ?? 0) && (await folder.read(n));
      if (result) await store.offer(n, result);
    }
    await store.log(entries);
    for (const entry of entries) logged.add(entryKey(entry));
  }
  await keepRadiiFalling(store);
  return store;
}

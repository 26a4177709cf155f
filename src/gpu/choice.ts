import type { Offer } from './accelerator.js';
import type { AdapterDescription } from './device.js';

/** Longer runs of digits are parts of names, as in 4090. */
const LIST_NUMBER = /^\d\d?$/;

/** Dawn spells "RTX 4090" as rtx-4090, so case and punctuation do not count. */
export function hasInName({ name }: AdapterDescription, part: string): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s\p{P}]+/gu, '-');
  return plain(name).includes(plain(part));
}

/** What `choice` means of the listed adapters: it is `all`, a number from 1, or part of a name. */
export function chosenOf(listed: readonly Offer[], choice: string): Offer[] {
  if (LIST_NUMBER.test(choice)) return listed.filter((_, index) => index + 1 === Number(choice));
  if (choice.toLowerCase() !== 'all') return listed.filter(({ adapter }) => hasInName(adapter, choice));
  // Windows always has a software adapter, which beside a GPU would only take cores from the polish.
  const hardware = listed.filter(({ adapter }) => !adapter.software);
  return hardware.length > 0 ? hardware : [...listed];
}

import { startFit } from './fit.js';
import type { Task } from './forms.js';
import { startProof } from './proof.js';
import { startRace } from './race.js';
import { startRange } from './range.js';
import { startSearch } from './search.js';

export const STARTS: Record<Task, () => void> = {
  search: startSearch,
  fit: startFit,
  race: startRace,
  range: startRange,
  prove: startProof,
};

import { commitScene, type Scene } from '../state/stage.js';

/** The stage may be far up the page from whatever was pressed. */
export function revealStage(): void {
  const picture = document.querySelector('.viewport')?.getBoundingClientRect();
  if (picture && (picture.top < 0 || picture.bottom > innerHeight))
    document.querySelector('.stage')?.scrollIntoView();
}

export function showOnStage(next: Scene): void {
  commitScene(next);
  revealStage();
}

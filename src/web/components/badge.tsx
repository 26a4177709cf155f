import type { JSX } from 'preact';
import type { Badge } from '../wording.js';

export function BadgeView({ text, tone, title }: Badge): JSX.Element {
  return (
    <span class={`badge ${tone ?? ''}`} title={title}>
      {text}
    </span>
  );
}

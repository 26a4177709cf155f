import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { sentence } from '../format.js';

interface MessageProps {
  text: string | null | undefined;
  kind?: 'error' | 'note';
  id?: string;
}

/** An error that may be far from what the user did, so it is brought into view. */
export function FarError({ text }: Pick<MessageProps, 'text'>): JSX.Element | null {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    holder.current?.scrollIntoView({ block: 'nearest' });
  }, [text]);
  return text ? (
    <div ref={holder} class="wide far-error">
      <Message text={text} />
    </div>
  ) : null;
}

export function Message({ text, kind = 'error', id }: MessageProps): JSX.Element | null {
  if (!text) return null;
  return (
    <p id={id} class={`message ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
      {sentence(text)}
    </p>
  );
}

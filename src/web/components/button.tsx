import { useSignal } from '@preact/signals';
import type { ButtonHTMLAttributes, JSX } from 'preact';

const REASON_MS = 4000;

/** Strokes on a 16 × 16 grid. */
const ICONS = {
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  whole: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  moon: 'M13.5 9.5a5.8 5.8 0 1 1-7-7 5 5 0 0 0 7 7z',
  sun: 'M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1m8 8 1 1M3 13l1-1m8-8 1-1',
};

interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'disabled' | 'onClick' | 'role'> {
  /** Disables it. There is no other way to, so every disabled button says why. */
  whyNot?: string | null | false;
  onClick(): unknown;
}

/** A disabled one keeps the focus, and gives its reason when it is pointed at or pressed. */
export function Button({ whyNot, onClick, title, ...attributes }: ButtonProps): JSX.Element {
  const asked = useSignal(false);
  const explain = (): void => {
    asked.value = true;
    setTimeout(() => {
      asked.value = false;
    }, REASON_MS);
  };
  return (
    <button
      {...attributes}
      type="button"
      title={whyNot || title}
      aria-disabled={whyNot ? true : undefined}
      data-explaining={(whyNot && asked.value) || undefined}
      onClick={() => (whyNot ? explain() : onClick())}
    />
  );
}

type IconButtonProps = Pick<ButtonProps, 'whyNot' | 'onClick'> & { icon: keyof typeof ICONS; label: string };

export function IconButton({ icon, label, ...props }: IconButtonProps): JSX.Element {
  return (
    <Button class="icon" aria-label={label} title={label} {...props}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </Button>
  );
}

import { useEffect, useState } from 'preact/hooks';

/** Where the style sheets go over to one column. */
const narrow = matchMedia('(max-width: 780px)');

export function useNarrow(): boolean {
  const [matches, setMatches] = useState(narrow.matches);
  useEffect(() => {
    const update = (): void => setMatches(narrow.matches);
    narrow.addEventListener('change', update);
    return () => narrow.removeEventListener('change', update);
  }, []);
  return matches;
}

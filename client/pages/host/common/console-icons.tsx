import type { ReactElement } from 'react';

/** Line drawings in a square of side 24, apart from the guests' so that no guest loads them. */
const PATHS = {
  duplicate: 'M9 9h11v11H9zM5 15H4V4h11v1',
  delete: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5',
  marker: 'M6 21V4h12l-3 4 3 4H6',
  undo: 'M8 5 3 10l5 5M3 10h11a5 5 0 0 1 0 10h-3',
  redo: 'M16 5l5 5-5 5M21 10H10a5 5 0 0 0 0 10h3',
  previous: 'M17 5l-8 7 8 7M6 5v14',
  next: 'M7 5l8 7-8 7M18 5v14',
  up: 'M12 20V5M6 11l6-6 6 6',
  down: 'M12 4v15M6 13l6 6 6-6',
  remove: 'M6 6l12 12M18 6 6 18',
};

export function ConsoleIcon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg viewBox="0 0 24 24" width="20" height="20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

import type { ReactElement } from 'react';

/** Line drawings in a square of side 24. */
const PATHS = {
  bank: 'M2 17h20M2 21q2.5-2 5 0t5 0 5 0 5 0M4 17l5-9 3 5 3-3 5 7',
  boat: 'M2 14h20l-4 6H6zM7 14V9M15 14V9M4 9l7-5 7 5z',
  balloon:
    'M9 16C2 10 5 2 12 2s10 8 3 14zM10 19h4v3h-4zM9 16l1 3M15 16l-1 3M12 2c-3 4-3 9-1 14M12 2c3 4 3 9 1 14',
  follow: 'M5 9a7 7 0 0 1 14 0zM5 9l7 8 7-8M12 17v4',
  ride: 'M4 4q16-1 16 2.5T4 11t16 4.5q0 2.5-8 3.5M12 19l3 2.5M12 19l2.5-3',
  fan: 'M5 14.5A7.5 7.5 0 1 1 14 17zM7 22.5l2.5-6.8M9 9.5q1.5-3 4.5-1.5t0 4q-2 0-1.5-2',
  stall: 'M3 9l2-5h14l2 5zM5 9v12M19 9v12M5 15h14M9.5 4 9 9M14.5 4l.5 5',
  zoomIn: 'M10 17a7 7 0 1 1 .01 0M15 15l6 6M7 10h6M10 7v6',
  zoomOut: 'M10 17a7 7 0 1 1 .01 0M15 15l6 6M7 10h6',
  photo: 'M3 7h4l2-3h6l2 3h4v13H3zM12 17a4 4 0 1 1 .01 0',
  cards: 'M8 3h12v15H8zM4 7v14h12M14 6.5v8M10.5 8.5l7 4M17.5 8.5l-7 4',
  sound: 'M3 9h4l5-4v14l-5-4H3zM16 9q2 3 0 6M19 6q4 6 0 12',
  muted: 'M3 9h4l5-4v14l-5-4H3zM16 9l6 6M22 9l-6 6',
  clap: 'M7 21l-2.5-6L10 7l1.5 1L9 13M17 21l2.5-6L14 7l-1.5 1 2.5 5M12 13v6M12 1.5v2.5M6 3l1.5 2M18 3l-1.5 2',
  cheer: 'M12 10a3 3 0 1 1 .01 0M3 3l5 10h8l5-10M8 13l1 8h6l1-8',
  wow: 'M12 22a10 10 0 1 1 .01 0M8.5 8v2M15.5 8v2M12 18a2.2 2.5 0 1 1 .01 0',
  heart: 'M12 20C2 13 2 5 7.5 4.5Q10.5 4.5 12 8q1.5-3.5 4.5-3.5C22 5 22 13 12 20z',
  point: 'M3 21l9-9M16 13a5 5 0 1 1 .01 0M16 8v.01',
  microphone: 'M9 5a3 3 0 0 1 6 0v6a3 3 0 0 1-6 0zM5.5 11a6.5 6.5 0 0 0 13 0M12 18v4',
  microphoneOff: 'M9 5a3 3 0 0 1 6 0v6a3 3 0 0 1-6 0zM5.5 11a6.5 6.5 0 0 0 13 0M12 18v4M3 2l18 19',
  chat: 'M4 4h16v12H11l-5 4v-4H4z',
  friends: 'M9 11a3.5 3.5 0 1 1 .01 0M2 20q0-6 7-6t7 6M16 4.5a3.5 3.5 0 0 1 0 6.5M18.5 14.5q3.5 1.2 3.5 5.5',
  play: 'M7 4l13 8-13 8z',
  pause: 'M8 5v14M16 5v14',
  settings: 'M3 6h18M3 12h18M3 18h18M8 3.5v5M16 9.5v5M10 15.5v5',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg viewBox="0 0 24 24" width="24" height="24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  readonly icon: IconName;
  readonly label: string;
  readonly pressed?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, pressed, onClick }: IconButtonProps): ReactElement {
  return (
    <button
      className="round"
      type="button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

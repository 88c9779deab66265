import type { Launch } from '../sky/log.ts';
import type { Replay } from './event-info.ts';

/** The most that one answer to `GET /api/events/CODE/fireworks` lists. */
export const FIREWORKS_IN_PAGE = 30;

/** One shell that a guest fired. */
export interface Firework {
  /** That of its first launch, which a guest is told as `dragonId`. */
  readonly id: number;
  /** As an ISO 8601 instant. */
  readonly firedAt: string;
  /** Its first launch, with only the words that may be shown. */
  readonly launch: Launch;
}

/** The answer to `GET /api/events/CODE/fireworks`. */
export interface FireworkList {
  /** The newest first. */
  readonly fireworks: readonly Firework[];
  readonly hasMore: boolean;
}

/** The answer to `GET /api/events/CODE/fireworks/ID`. */
export interface FireworkRecording extends Firework {
  /** A sky in which nothing else is fired. */
  readonly replay: Replay;
  /** Its name, message or drawing may not be shown. Only the guest who fired it is told. */
  readonly hasHiddenWords?: boolean;
}

/** Of the page that replays one firework. `watchUrl` is its event's address. */
export function fireworkUrl(watchUrl: string, id: number): string {
  return `${watchUrl}/fireworks/${id}`;
}

import type { SkyView } from '../../../shared/sky/view.ts';
import type { MessageCaption, ViewerStore } from '../../guest/viewer-store.ts';
import { type Bearer, listBearers } from '../../render/scene/messages.ts';

/** Seconds for which a caption stands: the least, and more for each character while no other waits. */
const STANDING = { least: 4, perCharacter: 0.1 };

/** One stands alone until this many wait. Each further such number adds a line, up to the most. */
const WAITING_PER_LINE = 2;
const MOST_LINES = 4;

/** Seconds after its flag has gone for which a message still waits for its turn, if its flight is still known. */
const LATEST = 60;

/** Seconds between two looks at the sky. */
const INTERVAL = 0.2;

/** Gives each guest's message a turn on the projector, in the store's `messages`. One that a host hides goes at once. */
export class MessageCaptions {
  readonly #store: ViewerStore;
  /** By flight, the sky time at which its turn began. */
  readonly #shownAt = new Map<number, number>();
  #standing: Bearer[] = [];
  #lastAt = -Infinity;

  constructor(store: ViewerStore) {
    this.#store = store;
  }

  update(sky: SkyView, time: number): void {
    if (Math.abs(time - this.#lastAt) < INTERVAL) return;
    this.#lastAt = time;
    const shownAt = this.#shownAt;
    const bearers = listBearers([], sky, time, LATEST);
    // A replay may have been wound back.
    for (const [id, at] of shownAt)
      if (at > time || !bearers.some((each) => each.id === id)) shownAt.delete(id);

    const waiting = bearers.filter(({ id }) => !shownAt.has(id));
    const extra = waiting.length > 0 ? 0 : STANDING.perCharacter;
    const standing = this.#standing.filter(
      ({ id, launch }) =>
        time < (shownAt.get(id) ?? -Infinity) + STANDING.least + extra * (launch.message?.length ?? 0),
    );
    const lines = Math.min(MOST_LINES, 1 + Math.floor(waiting.length / WAITING_PER_LINE));
    for (const bearer of waiting.slice(0, Math.max(0, lines - standing.length))) {
      shownAt.set(bearer.id, time);
      standing.push(bearer);
    }

    this.#standing = standing;
    const messages = standing.map(captionOf);
    if (JSON.stringify(messages) !== JSON.stringify(this.#store.getState().messages))
      this.#store.setState({ messages });
  }
}

function captionOf({ id, color, launch: { message = '', name } }: Bearer): MessageCaption {
  return { id, color, message, name };
}

import type { ChatLine } from '../../shared/protocol/messages.ts';
import { t } from '../base/text/language.ts';
import { isSilenced, profile } from '../guest/profile.ts';
import type { Avatars } from '../network/avatars.ts';
import { inLines } from './text-lines.ts';

/** Milliseconds for which a new line shows beside the closed menu. */
const PREVIEW_TIME = 8000;

/** Milliseconds after that in which only a friend's line shows, so that a busy chat is not always in sight. */
const PREVIEW_PAUSE = 30_000;

/** Latin letters in each of its two lines. */
const PREVIEW_LETTERS = 30;

/** Counts the lines of chat that a guest in VR has not seen. Their own do not count, nor those of guests whom they have muted. */
export class UnreadChat {
  count = 0;
  /** The start of a line, for a moment after it has come. */
  preview: string | undefined;

  readonly #avatars: Avatars;
  readonly #onFirst: () => void;
  /** By id, whether each line that is in the chat has been seen. Absent until the first `update`. */
  #isRead: Map<number, boolean> | undefined;
  #previewed = { id: -1, until: -Infinity };

  /** `onFirst` is called when a line comes and there was none unread. */
  constructor(avatars: Avatars, onFirst: () => void) {
    this.#avatars = avatars;
    this.#onFirst = onFirst;
  }

  /** What is in the chat at the next `update` is taken as read. */
  reset(): void {
    this.#isRead = undefined;
  }

  /** `now` is in milliseconds. */
  update(now: number, isChatOpen: boolean): void {
    const { connection, welcome, people } = this.#avatars;
    const known = this.#isRead;
    const lines = connection.info.chat === 'off' ? [] : [...connection.state.chat.values()];
    const isRead = ({ id, guest }: ChatLine) =>
      isChatOpen ||
      !known ||
      known.get(id) ||
      guest === welcome?.guest ||
      isSilenced(profile.getState(), guest);
    const unread = lines.filter((line) => !isRead(line));
    this.#isRead = new Map(lines.map((line) => [line.id, isRead(line)]));

    const mayShow = ({ guest }: ChatLine) =>
      now >= this.#previewed.until + PREVIEW_PAUSE ||
      people.some(({ figure, isFriend }) => isFriend && figure.guest === guest);
    const newest = unread.findLast((line) => !known?.has(line.id) && mayShow(line));
    if (newest) this.#previewed = { id: newest.id, until: now + PREVIEW_TIME };
    if (unread.length > 0 && this.count === 0) this.#onFirst();
    this.count = unread.length;
    const shown = now < this.#previewed.until && unread.find(({ id }) => id === this.#previewed.id);
    this.preview = shown ? previewOf(shown) : undefined;
  }
}

function previewOf({ name, text }: ChatLine): string {
  const [first, second = '', more] = inLines(`${name || t('chat.guest')}: ${text}`, PREVIEW_LETTERS);
  return `${first}\n${second.trimEnd()}${more ? '…' : ''}`;
}

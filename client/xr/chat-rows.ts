import { type ChatLine, LONGEST_CHAT } from '../../shared/protocol/messages.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { t } from '../base/text/language.ts';
import { isSilenced, profile, setListed } from '../guest/profile.ts';
import type { EventConnection } from '../network/connection.ts';
import { Keyboard } from './keyboard.ts';
import { MENU_ROWS } from './menu-rows.ts';
import { MENU_LETTERS } from './menu-measures.ts';
import { inLines, padded, proseOf } from './text-lines.ts';
import type { Rows, Widget } from './widgets.ts';

/** All but the tabs and the buttons at the foot. */
const LOG_ROWS = MENU_ROWS - 2;

/** The wrist menu's page of chat. */
export class ChatRows {
  readonly #connection: EventConnection;
  /** The page is made again twice a second. */
  readonly #wrapped = new WeakMap<ChatLine, Widget[]>();
  #keyboard: Keyboard | undefined;
  /** Rows from the newest. */
  #scroll = 0;
  #chosen: { readonly guest: string; readonly name: string } | undefined;
  /** What this guest wrote, while it waits for the host. */
  #held: string | undefined;

  constructor(connection: EventConnection) {
    this.#connection = connection;
  }

  get isOn(): boolean {
    return this.#connection.info.chat !== 'off';
  }

  rows(): Rows {
    if (this.#keyboard) return this.#keyboard.rows();

    const lines = [...this.#connection.state.chat.values()];
    if (lines.some(({ text }) => text === this.#held)) this.#held = undefined;
    const log = lines
      .filter(({ guest }) => !isSilenced(profile.getState(), guest))
      .flatMap((line) => this.#rowsOf(line));
    if (this.#held) log.push([{ label: t('chat.held') }]);
    if (log.length === 0) log.push([{ label: t('vr.noChat') }]);

    const furthest = Math.max(0, log.length - LOG_ROWS);
    const first = furthest - Math.min(this.#scroll, furthest);
    const scrollBy = (label: string, rows: number, isPossible: boolean): Widget =>
      isPossible
        ? { label, act: () => (this.#scroll = Math.max(0, furthest - first + rows)) }
        : { label: '' };
    return [
      ...padded(log.slice(first), LOG_ROWS),
      [
        scrollBy('▲', LOG_ROWS - 1, first > 0),
        ...this.#mainButtons(),
        scrollBy('▼', 1 - LOG_ROWS, first < furthest),
      ],
    ];
  }

  #rowsOf(line: ChatLine): Widget[][] {
    const { guest, name, text } = line;
    if (!this.#wrapped.has(line)) this.#wrapped.set(line, proseOf(inLines(text, MENU_LETTERS)));

    const author = { guest, name: name || t('chat.guest') };
    const button = {
      label: author.name,
      isOn: guest === this.#chosen?.guest,
      act: () => (this.#chosen = author),
    };
    return this.#wrapped
      .get(line)!
      .map((prose, row) => [row === 0 ? button : { label: '' }, { ...prose, span: 3 }]);
  }

  /** A press on a name offers to mute its writer. */
  #mainButtons(): Widget[] {
    if (!this.#chosen) return [{ label: t('vr.write'), span: 6, isPrimary: true, act: () => this.#write() }];

    const { guest, name } = this.#chosen;
    const isMuted = profile.getState().muted.includes(guest);
    return [
      {
        label: t(isMuted ? 'chat.unmute' : 'chat.mute', { name }),
        span: 4,
        act: () => setListed('muted', guest, !isMuted),
      },
      { label: t('vr.back'), span: 2, act: () => (this.#chosen = undefined) },
    ];
  }

  #write(): void {
    this.#held = undefined;
    this.#keyboard = new Keyboard({
      text: '',
      longest: LONGEST_CHAT,
      action: 'chat.send',
      submit: (text) => this.#say(text),
      close: () => (this.#keyboard = undefined),
    });
  }

  async #say(text: string): Promise<string | undefined> {
    const said = await this.#connection.say(text, profile.getState().name);
    this.#held = said === 'held' ? printable(text) : undefined;
    this.#scroll = 0;
    if (said === 'sent' || said === 'held') return undefined;
    return t(said ? `chat.${said}` : 'connection.reconnecting');
  }
}

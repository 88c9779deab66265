import { PAIRING_SECONDS, REACTIONS, YUKATA_NAMES } from '../../shared/protocol/avatars.ts';
import { printable } from '../../shared/protocol/user-text.ts';
import { LONGEST_NAME } from '../../shared/sky/order.ts';
import { t } from '../base/text/language.ts';
import { describeNameStatus, nameStatusOf } from '../guest/name-status.ts';
import { askPairingCode } from '../guest/pairing.ts';
import { profile, setListed } from '../guest/profile.ts';
import type { Neighbours } from '../guest/voice-chat.ts';
import { YUKATA_COLORS } from '../render/crowd/yukata.ts';
import { Keyboard } from './keyboard.ts';
import { MENU_LETTERS } from './menu-measures.ts';
import { PartyRows } from './party-rows.ts';
import { inLines, proseOf } from './text-lines.ts';
import type { Rows, Widget } from './widgets.ts';

const PEOPLE_A_PAGE = 3;

/** The wrist menu's page on other guests. */
export class TogetherRows {
  readonly #neighbours: Neighbours;
  readonly #party: PartyRows;
  #keyboard: Keyboard | undefined;
  #page = 0;
  #pairing: { readonly code?: string; readonly until: number } | undefined;

  constructor(neighbours: Neighbours) {
    this.#neighbours = neighbours;
    this.#party = new PartyRows(neighbours.avatars.connection);
  }

  rows(usesGaze: boolean): Rows {
    const page = this.#keyboard?.rows() ?? this.#party.rows();
    if (page) return page;

    const { avatars, voice } = this.#neighbours;
    const { name, yukata, keepsSpace } = profile.getState();
    const { microphone } = voice.status.getState();
    const nameNotice = describeNameStatus(nameStatusOf(avatars.connection).getState());
    const nextYukata = YUKATA_NAMES[(YUKATA_NAMES.indexOf(yukata) + 1) % YUKATA_NAMES.length];

    return [
      REACTIONS.map((reaction) => ({ label: t(`reaction.${reaction}`), act: () => avatars.react(reaction) })),
      [
        {
          label: t(microphone === 'refused' ? 'vr.noMicrophone' : 'vr.microphone'),
          isOn: microphone === 'on',
          act: () => void voice.toggle(),
        },
        { label: t('vr.space'), isOn: keepsSpace, act: () => profile.setState({ keepsSpace: !keepsSpace }) },
        {
          label: t(`yukata.${yukata}`),
          dye: YUKATA_COLORS[yukata],
          act: () => profile.setState({ yukata: nextYukata }),
        },
      ],
      [
        { label: t('vr.name', { name }), act: () => this.#rename() },
        { ...this.#pairingButton(), span: 1.2 },
      ],
      this.#party.buttons(),
      ...this.#people(),
      [
        nameNotice
          ? proseOf(inLines(nameNotice, MENU_LETTERS))[0]
          : { label: t(usesGaze ? 'vr.gazePointHint' : 'vr.pointHint') },
      ],
    ];
  }

  #rename(): void {
    this.#keyboard = new Keyboard({
      text: profile.getState().name,
      longest: LONGEST_NAME,
      action: 'vr.keep',
      submit: (name) => profile.setState({ name: printable(name) }),
      close: () => (this.#keyboard = undefined),
    });
  }

  #pairingButton(): Widget {
    const code = this.#pairing && performance.now() < this.#pairing.until && this.#pairing.code;
    const act = async () => {
      this.#pairing = {
        until: performance.now() + 1000 * PAIRING_SECONDS,
        code: await askPairingCode(this.#neighbours.avatars.connection),
      };
    };
    return code ? { label: t('vr.pairingCode', { code }) } : { label: t('vr.pair'), act: () => void act() };
  }

  #people(): Rows {
    const people = this.#neighbours.avatars.nearestFirst();
    const pages = Math.max(1, Math.ceil(people.length / PEOPLE_A_PAGE));
    const page = ((this.#page % pages) + pages) % pages;

    const rows = Array.from({ length: PEOPLE_A_PAGE }, (_, row): Widget[] => {
      const figure = people[page * PEOPLE_A_PAGE + row]?.figure;
      if (!figure) return [];
      const switches = (['muted', 'hidden'] as const).map((list): Widget => {
        const isOn = profile.getState()[list].includes(figure.guest);
        return { label: t(`together.${list}`), isOn, act: () => setListed(list, figure.guest, !isOn) };
      });
      return [{ label: figure.name || t('chat.guest'), span: 2 }, ...switches];
    });
    const count = {
      label: t('together.count', { guests: this.#neighbours.avatars.connection.state.guests }),
      span: 3,
    };
    const turn = (label: string, step: number) =>
      pages > 1 ? [{ label, act: () => (this.#page = page + step) }] : [];
    return [...rows, [...turn('◀', -1), count, ...turn('▶', 1)]];
  }
}

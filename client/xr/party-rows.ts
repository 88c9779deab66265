import { PARTY_CODE_DIGITS } from '../../shared/protocol/party.ts';
import { t } from '../base/text/language.ts';
import { partyText } from '../base/text/party.ts';
import { party } from '../guest/party-news.ts';
import {
  type PartyCode,
  type PartyNotice,
  askPartyCode,
  inGroups,
  joinByCode,
  minutesLeft,
} from '../guest/party-requests.ts';
import { newParty, profile } from '../guest/profile.ts';
import { describeFriends } from '../guest/salvo-view.ts';
import type { EventConnection } from '../network/connection.ts';
import { MENU_ROWS } from './menu-rows.ts';
import { inLines, padded, proseOf } from './text-lines.ts';
import type { Rows, Widget } from './widgets.ts';

/** All but the tabs and the buttons at the foot. */
const PAGE_ROWS = MENU_ROWS - 2;

/** Latin letters in a line across the whole menu. */
const LINE_LETTERS = 46;

const DIGIT_ROWS = ['123', '456', '789'];

/** The wrist menu's pages that show a party's code and take a friend's, and the buttons that open them. */
export class PartyRows {
  readonly #connection: EventConnection;
  #page: 'invite' | 'join' | 'joined' | undefined;
  #code: PartyCode | undefined;
  #typed = '';
  #notice: PartyNotice | undefined;

  constructor(connection: EventConnection) {
    this.#connection = connection;
  }

  buttons(): Widget[] {
    const leave = { label: partyText('leave'), act: () => profile.setState({ party: newParty() }) };
    return [
      { label: partyText('invite'), act: () => void this.#invite() },
      { label: partyText('joinFriend'), act: () => this.#open('join') },
      ...(party.getState().news.friends > 0 ? [leave] : []),
    ];
  }

  /** Gives nothing while no page is open. */
  rows(): Rows | undefined {
    if (!this.#page) return undefined;
    const back = { label: t('vr.back'), act: () => this.#open(undefined) };
    const friends = [{ label: describeFriends(party.getState().news.friends) }];
    if (this.#page === 'invite') return [...padded([...this.#inviteRows(), [], friends], PAGE_ROWS), [back]];
    if (this.#page === 'joined')
      return [...padded([[], [], [{ label: partyText('joined') }], friends], PAGE_ROWS), [back]];
    const enter = { label: partyText('enter'), span: 2, isPrimary: true, act: () => void this.#join() };
    return [...padded(this.#keypadRows(), PAGE_ROWS), [back, enter]];
  }

  #open(page: 'invite' | 'join' | 'joined' | undefined): void {
    this.#page = page;
    this.#typed = '';
    this.#notice = undefined;
  }

  #noticeRow(): Widget[] {
    return this.#notice ? [{ label: partyText(this.#notice, { digits: PARTY_CODE_DIGITS }) }] : [];
  }

  #inviteRows(): Rows {
    const minutes = this.#code ? minutesLeft(this.#code, this.#connection) : 0;
    if (!this.#code || minutes === 0)
      return [[], this.#noticeRow(), [{ label: partyText('showCode'), act: () => void this.#invite() }]];
    return [
      [{ label: partyText('code') }],
      [{ label: inGroups(this.#code.digits), isLarge: true }],
      [],
      ...proseOf(inLines(partyText('tellCode', { minutes }), LINE_LETTERS)).map((prose) => [prose]),
      proseOf([partyText('whereInVR'), partyText('whereOnScreen')]),
    ];
  }

  #keypadRows(): Rows {
    const key = (digit: string): Widget => ({
      label: digit,
      isLarge: true,
      act: () => this.#type((this.#typed + digit).slice(0, PARTY_CODE_DIGITS)),
    });
    return [
      [{ label: partyText('typeCode') }],
      [{ label: inGroups(this.#typed.padEnd(PARTY_CODE_DIGITS, '•')), isLarge: true }],
      this.#noticeRow(),
      ...DIGIT_ROWS.map((digits) => [...digits].map(key)),
      [
        { label: '' },
        key('0'),
        { label: '⌫', isLarge: true, act: () => this.#type(this.#typed.slice(0, -1)) },
      ],
    ];
  }

  #type(typed: string): void {
    if (this.#notice === 'asking') return;
    this.#typed = typed;
    this.#notice = undefined;
  }

  async #invite(): Promise<void> {
    this.#open('invite');
    this.#notice = 'asking';
    const answer = await askPartyCode(this.#connection);
    this.#code = typeof answer === 'object' ? answer : undefined;
    if (this.#page === 'invite') this.#notice = typeof answer === 'object' ? undefined : answer;
  }

  async #join(): Promise<void> {
    if (this.#notice === 'asking') return;
    this.#notice = 'asking';
    const notice = await joinByCode(this.#connection, this.#typed);
    if (this.#page !== 'join') return;
    if (notice === 'joined') this.#open('joined');
    else this.#notice = notice;
  }
}

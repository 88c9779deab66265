import type { Yukata } from '../../shared/protocol/avatars.ts';
import { create } from '../base/browser/elements.ts';
import { onLanguage, t } from '../base/text/language.ts';
import { profile, shun } from '../guest/profile.ts';
import type { Neighbours } from '../guest/voice-chat.ts';
import type { Avatar } from '../network/avatars.ts';
import { YUKATA_COLORS } from '../render/crowd/yukata.ts';

/** Those in this room, friends first, each with a way not to hear or see them. Gives its clean-up. */
export function mountPeopleList(parent: HTMLElement, { avatars, voice }: Neighbours): () => void {
  const space = create('input', {
    type: 'checkbox',
    onchange: () => profile.setState({ keepsSpace: space.checked }),
  });
  const spaceText = create('span');
  const list = create('ul');
  const pardon = create('button', {
    className: 'link',
    onclick: () => profile.setState({ muted: [], hidden: [] }),
  });
  parent.append(
    create('section', {}, create('label', { className: 'pair' }, spaceText, space), list, pardon),
  );

  /** By guest. A row stays where it is, so that nobody's arrival moves a button from under a finger. */
  const rows = new Map<string, ReturnType<typeof createRow>>();

  function show(): void {
    const { keepsSpace, muted, hidden } = profile.getState();
    space.checked = keepsSpace;
    spaceText.textContent = t('together.space');
    pardon.textContent = t('together.pardon');
    pardon.hidden = muted.length + hidden.length === 0;

    const gone = new Set(rows.keys());
    for (const avatar of avatars.nearestFirst()) {
      const { guest, line } = avatar.figure;
      if (!gone.delete(guest)) {
        rows.set(guest, createRow(guest));
        list[avatar.isFriend ? 'prepend' : 'append'](rows.get(guest)!.element);
      }
      rows.get(guest)!.show(avatar, voice.status.getState().unreached.includes(line));
    }
    for (const guest of gone) {
      rows.get(guest)!.element.remove();
      rows.delete(guest);
    }
  }

  show();
  const stops = [
    avatars.onChange(show),
    profile.subscribe(show),
    voice.status.subscribe(show),
    onLanguage(show),
  ];
  return () => stops.forEach((stop) => stop());
}

function createRow(guest: string) {
  const [name, note] = [create('span'), create('small')];
  const buttons = (['muted', 'hidden'] as const).map((list) => ({
    list,
    button: create('button', { onclick: () => shun(list, guest, !profile.getState()[list].includes(guest)) }),
  }));
  const element = create('li', {}, create('div', {}, name, note), ...buttons.map(({ button }) => button));

  function show({ figure, isFriend }: Avatar, isUnreached: boolean): void {
    const who = figure.name || t('chat.guest');
    name.textContent = who;
    note.textContent = isFriend
      ? t(isUnreached ? 'together.unreached' : figure.hasVoice ? 'together.talking' : 'together.friend')
      : '';
    element.style.setProperty('--dye', YUKATA_COLORS[figure.yukata as Yukata]);
    for (const { list, button } of buttons) {
      button.textContent = t(`together.${list}`);
      button.ariaLabel = `${button.textContent}: ${who}`;
      button.ariaPressed = String(profile.getState()[list].includes(guest));
    }
  }
  return { element, show };
}

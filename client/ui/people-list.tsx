import { type ReactElement, memo, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import type { Yukata } from '../../shared/protocol/avatars.ts';
import { t } from '../base/text/language.ts';
import { profile, setListed } from '../guest/profile.ts';
import type { Neighbours } from '../guest/voice-chat.ts';
import type { Avatar } from '../network/avatars.ts';
import { YUKATA_COLORS } from '../render/crowd/yukata.ts';
import { cssVariables } from './css-variables.ts';
import { useLanguage } from './use-language.ts';

/** Rows keep their order, so that no button moves from under a finger. New friends go first, and other newcomers last. */
function keepOrder(listed: readonly Avatar[], present: readonly Avatar[]): Avatar[] {
  const unlisted = new Map(present.map((avatar) => [avatar.figure.guest, avatar]));
  const rows: Avatar[] = [];
  for (const { figure } of listed) {
    const avatar = unlisted.get(figure.guest);
    if (avatar) rows.push(avatar);
    unlisted.delete(figure.guest);
  }
  for (const avatar of unlisted.values()) rows[avatar.isFriend ? 'unshift' : 'push'](avatar);
  return rows;
}

function noteOn({ isFriend, figure }: Avatar, unreached: readonly string[]): RowProps['note'] {
  if (!isFriend) return undefined;
  return unreached.includes(figure.line) ? 'unreached' : figure.hasVoice ? 'talking' : 'friend';
}

/** The other guests in this room, each with buttons to mute and to hide them. */
export function PeopleList({ neighbours: { avatars, voice } }: { neighbours: Neighbours }): ReactElement {
  const { keepsSpace, muted, hidden } = useStore(profile);
  const unreached = useStore(voice.status, (status) => status.unreached);
  const [rows, setRows] = useState<readonly Avatar[]>([]);

  useEffect(() => {
    const update = () => setRows((listed) => keepOrder(listed, avatars.nearestFirst()));
    update();
    return avatars.onChange(update);
  }, [avatars]);

  return (
    <section>
      <label className="pair">
        <span>{t('together.space')}</span>
        <input
          type="checkbox"
          checked={keepsSpace}
          onChange={({ currentTarget }) => profile.setState({ keepsSpace: currentTarget.checked })}
        />
      </label>
      <ul>
        {rows.map((avatar) => {
          const { guest, name, yukata } = avatar.figure;
          return (
            <Row
              key={guest}
              guest={guest}
              name={name}
              yukata={yukata as Yukata}
              note={noteOn(avatar, unreached)}
              muted={muted.includes(guest)}
              hidden={hidden.includes(guest)}
            />
          );
        })}
      </ul>
      <button
        className="link"
        hidden={muted.length + hidden.length === 0}
        onClick={() => profile.setState({ muted: [], hidden: [] })}
      >
        {t('together.pardon')}
      </button>
    </section>
  );
}

interface RowProps {
  readonly guest: string;
  readonly name: string;
  readonly yukata: Yukata;
  readonly note: 'friend' | 'talking' | 'unreached' | undefined;
  readonly muted: boolean;
  readonly hidden: boolean;
}

/** Under `memo`, so that one arrival does not render a whole room's rows again. */
const Row = memo(function Row({ guest, name, yukata, note, ...isIn }: RowProps) {
  useLanguage();
  const shownName = name || t('chat.guest');
  return (
    <li style={cssVariables({ '--dye': YUKATA_COLORS[yukata] })}>
      <div>
        <span>{shownName}</span>
        <small>{note && t(`together.${note}`)}</small>
      </div>
      {(['muted', 'hidden'] as const).map((list) => (
        <button
          key={list}
          aria-label={`${t(`together.${list}`)}: ${shownName}`}
          aria-pressed={isIn[list]}
          onClick={() => setListed(list, guest, !isIn[list])}
        >
          {t(`together.${list}`)}
        </button>
      ))}
    </li>
  );
});

import { type ReactElement, memo, useState } from 'react';
import { useStore } from 'zustand';
import { YUKATA_NAMES } from '../../shared/protocol/avatars.ts';
import { t } from '../base/text/language.ts';
import { profile } from '../guest/profile.ts';
import type { Neighbours } from '../guest/voice-chat.ts';
import type { EventConnection } from '../network/connection.ts';
import { YUKATA_COLORS } from '../render/crowd/yukata.ts';
import { cssVariables } from './css-variables.ts';
import { NameInput } from './name-input.tsx';
import { PairingSection } from './pairing-section.tsx';
import { PartySection } from './party-section.tsx';
import { PeopleList } from './people-list.tsx';
import { Popup } from './popup.tsx';
import { useLanguage } from './use-language.ts';
import { useLoaded } from './use-loaded.ts';
import { useRoomState } from './use-room-state.ts';

const loadCodes = () => import('./party-code-section.tsx');

interface FriendsPanelProps {
  readonly connection: EventConnection;
  readonly code: string;
  /** Only the viewer has them. The launcher lists nobody, and has a name field of its own. */
  readonly neighbours?: Neighbours;
}

/** A guest's look, party and paired devices, and the other guests in the room. */
export const FriendsPanel = memo(function FriendsPanel({ connection, code, neighbours }: FriendsPanelProps) {
  useLanguage();
  const [isOpen, setOpen] = useState(false);
  const codes = useLoaded(isOpen, loadCodes);
  return (
    <Popup
      className="together"
      icon="friends"
      label={t('together.title')}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <GuestCount connection={connection} />
      <section>
        {neighbours && (
          <label className="field">
            <span>{t('together.name')}</span>
            <NameInput saveOn="change" />
          </label>
        )}
        <YukataPicker />
      </section>
      <PartySection code={code} />
      {codes && <codes.PartyCodeSection connection={connection} />}
      <PairingSection connection={connection} code={code} />
      {neighbours && <PeopleList neighbours={neighbours} />}
    </Popup>
  );
});

function GuestCount({ connection }: { connection: EventConnection }): ReactElement {
  const guests = useRoomState(connection, () => connection.state.guests);
  return <p className="count">{t('together.count', { guests })}</p>;
}

function YukataPicker(): ReactElement {
  const chosen = useStore(profile, (state) => state.yukata);
  return (
    <fieldset>
      <legend>{t('together.yukata', { color: t(`yukata.${chosen}`) })}</legend>
      {YUKATA_NAMES.map((yukata) => (
        <label key={yukata}>
          <input
            type="radio"
            name="yukata"
            value={yukata}
            checked={yukata === chosen}
            style={cssVariables({ '--dye': YUKATA_COLORS[yukata] })}
            onChange={() => profile.setState({ yukata })}
          />
          <span className="visually-hidden">{t(`yukata.${yukata}`)}</span>
        </label>
      ))}
    </fieldset>
  );
}

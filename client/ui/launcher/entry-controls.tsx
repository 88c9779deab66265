import { type ReactElement, type SubmitEvent, useLayoutEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { isFreeDrawing } from '../../../shared/effects/shapes.ts';
import {
  CONTEST_LIMITS,
  type ContestRefusal,
  type ContestRequest,
} from '../../../shared/protocol/contest.ts';
import { describeShell } from '../../base/text/describe.ts';
import { t } from '../../base/text/language.ts';
import { contestantOf } from '../../guest/contestant.ts';
import { profile } from '../../guest/profile.ts';
import type { EventConnection } from '../../network/connection.ts';
import { Thumbnail } from '../thumbnail.tsx';
import { useRoomState } from '../use-room-state.ts';
import { addShell, entryDraft, removeShell } from './entry-draft.ts';
import { launcher } from './launcher-store.ts';

interface Connected {
  readonly connection: EventConnection;
}

/** Says that entries are open, or what has become of this guest's, and opens the form. */
export function EntryStrip({ connection }: Connected): ReactElement | null {
  const contestant = contestantOf(connection);
  useStore(contestant.store);
  const isOpen = useStore(entryDraft, (draft) => draft.isOpen);
  const { takesEntries, isUnderWay } = useRoomState(connection, () => {
    const { contest } = connection.info;
    return {
      takesEntries: contest?.takesEntries === true,
      isUnderWay: Boolean(contest?.round ?? contest?.results),
    };
  });
  const entry = contestant.standing?.entry;
  const mayEnter = takesEntries && entry?.status !== 'accepted';
  useLayoutEffect(() => void (mayEnter || entryDraft.setState({ isOpen: false })), [mayEnter]);
  if (!mayEnter && (!entry || isUnderWay)) return null;

  return (
    <div className="entry-strip">
      <p aria-live="polite">
        {entry ? t(`contest.${entry.status}`, { title: entry.title }) : t('contest.open')}
      </p>
      {mayEnter && (
        <button
          id="entry-toggle"
          className="button"
          type="button"
          aria-expanded={isOpen}
          onClick={() =>
            entryDraft.setState({
              isOpen: !isOpen,
              ...(entry && !isOpen && { title: entry.title, shells: entry.shells }),
            })
          }
        >
          {t(isOpen ? 'contest.close' : entry ? 'contest.change' : 'contest.make')}
        </button>
      )}
    </div>
  );
}

/** Collects the fireworks that the guest designs above it, and sends them with a title. */
export function EntryForm({ connection }: Connected): ReactElement {
  const contestant = contestantOf(connection);
  const { shells } = useStore(entryDraft);
  const [refusal, setRefusal] = useState<ContestRefusal>();
  const choice = useStore(launcher, (state) => state.choice);
  const isDrawn = isFreeDrawing(choice);
  const add = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => add.current!.focus(), []);

  async function send(request: ContestRequest): Promise<void> {
    const answer = await contestant.request(request);
    setRefusal(answer);
    if (answer) return;
    entryDraft.setState({ isOpen: false });
    document.querySelector<HTMLElement>('#entry-toggle')?.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void send({ action: 'enter', title: entryDraft.getState().title, name: profile.getState().name, shells });
  }

  return (
    <form className="trigger entry-form" aria-label={t('contest.title')} onSubmit={submit}>
      <ol aria-label={t('contest.shells')}>
        {Array.from({ length: CONTEST_LIMITS.shells }, (_, index) => (
          <li key={index}>
            {shells[index] ? (
              <button
                type="button"
                aria-label={t('contest.remove', { place: index + 1, what: describeShell(shells[index]) })}
                onClick={() => {
                  removeShell(index);
                  add.current!.focus();
                }}
              >
                <Thumbnail order={shells[index]} />
              </button>
            ) : (
              index + 1
            )}
          </li>
        ))}
      </ol>
      <button
        ref={add}
        className="button"
        type="button"
        aria-disabled={isDrawn || shells.length >= CONTEST_LIMITS.shells}
        onClick={() => isDrawn || addShell(choice)}
      >
        {t('contest.add')}
      </button>
      <input
        defaultValue={entryDraft.getState().title}
        maxLength={CONTEST_LIMITS.title}
        required
        autoComplete="off"
        enterKeyHint="send"
        placeholder={t('contest.entryTitle')}
        aria-label={t('contest.entryTitle')}
        onInput={({ currentTarget }) => entryDraft.setState({ title: currentTarget.value })}
      />
      <button className="button primary">{t('contest.send')}</button>
      <p className={refusal ? 'trouble' : undefined} role="status">
        {t(`contest.${refusal ?? (isDrawn ? 'noDrawings' : 'hint')}`)}{' '}
        {contestant.standing?.entry && (
          <button className="link" type="button" onClick={() => void send({ action: 'withdraw' })}>
            {t('contest.withdraw')}
          </button>
        )}
      </p>
    </form>
  );
}

import { type ReactElement, useCallback, useEffect, useRef, useState } from 'react';
import { MEGAPHONE_LIMITS, type RecordedSpeech } from '../../../../shared/protocol/megaphone.ts';
import { clockTime } from '../../../../shared/show/clock-time.ts';
import { currentLanguage } from '../../../base/text/language.ts';
import type { ConsoleSession } from '../common/console-session.ts';
import { Button } from '../common/controls.tsx';
import { Sheet } from '../common/modal.tsx';
import { th } from '../common/text.ts';
import { playRecording } from './play-recording.ts';

interface Listed extends RecordedSpeech {
  readonly date: Date;
}

async function fetchRecordings(session: ConsoleSession): Promise<Listed[]> {
  const speeches: RecordedSpeech[] = await (await session.client.call('GET', '/speeches')).json();
  return speeches.map((speech) => ({
    ...speech,
    date: new Date(Date.now() - 1000 * (session.now() - speech.time)),
  }));
}

/** Lists what the event's hosts have kept, to hear or to delete. */
export function RecordingsSheet({
  session,
  onClose,
}: {
  session: ConsoleSession;
  onClose(): void;
}): ReactElement {
  const [recordings, setRecordings] = useState<Listed[]>();
  const [failure, setFailure] = useState<string>();
  const [playing, setPlaying] = useState<string>();
  const summary = useRef<HTMLParagraphElement>(null);
  const stopPlaying = useRef<() => void>(undefined);

  const refresh = useCallback(
    () => fetchRecordings(session).then(setRecordings, (error: Error) => setFailure(error.message)),
    [session],
  );
  useEffect(() => {
    void refresh();
    return () => stopPlaying.current?.();
  }, [refresh]);

  /** With no recording, it only stops. */
  function play(speech?: RecordedSpeech): void {
    stopPlaying.current?.();
    setFailure(undefined);
    setPlaying(speech?.address);
    stopPlaying.current =
      speech &&
      playRecording(speech, (hasFailed) => {
        setPlaying(undefined);
        if (hasFailed) setFailure(th('megaphone.notPlayed'));
      });
  }

  /** With no recording, all go. */
  async function remove(speech?: RecordedSpeech): Promise<void> {
    play();
    const path = speech ? speech.address.slice(speech.address.lastIndexOf('/speeches/')) : '/speeches';
    await session.client.call('DELETE', path).catch((error: Error) => setFailure(error.message));
    // The button that had the focus is about to go.
    summary.current?.focus();
    await refresh();
  }

  const used = clockTime(recordings?.reduce((sum, { seconds }) => sum + seconds, 0) ?? 0, 0);
  return (
    <Sheet title={th('megaphone.recordings')} onClose={onClose}>
      <p ref={summary} className="hint" role="status" tabIndex={-1}>
        {recordings?.length === 0 && th('megaphone.none')}
        {Boolean(recordings?.length) &&
          th('megaphone.kept', { used, most: MEGAPHONE_LIMITS.keptSeconds / 60 })}
      </p>
      <ul className="list">
        {recordings?.map((speech) => {
          const when = speech.date.toLocaleString(currentLanguage(), {
            dateStyle: 'medium',
            timeStyle: 'medium',
          });
          const isPlaying = playing === speech.address;
          return (
            <li key={speech.address}>
              <span>
                {when}
                <small className="hint">
                  {th('megaphone.length', { length: clockTime(Math.ceil(speech.seconds), 0) })}
                </small>
              </span>
              <Button
                label={th(isPlaying ? 'megaphone.stopOne' : 'megaphone.playOne', { when })}
                onClick={() => play(isPlaying ? undefined : speech)}
              >
                {th(isPlaying ? 'megaphone.stop' : 'megaphone.play')}
              </Button>
              <Button
                label={th('megaphone.deleteOne', { when })}
                confirm={th('megaphone.confirmOne')}
                onClick={() => remove(speech)}
              >
                {th('megaphone.delete')}
              </Button>
            </li>
          );
        })}
      </ul>
      {recordings && recordings.length > 1 && (
        <div>
          <Button confirm={th('megaphone.confirmAll')} onClick={() => remove()}>
            {th('megaphone.deleteAll')}
          </Button>
        </div>
      )}
      {failure && (
        <p className="trouble" role="alert">
          {failure}
        </p>
      )}
    </Sheet>
  );
}

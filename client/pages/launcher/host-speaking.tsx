import { type ReactElement, useEffect, useRef, useState } from 'react';
import { t } from '../../base/text/language.ts';
import type { EventConnection } from '../../network/connection.ts';
import { listenToSpeech } from '../../network/speech-listener.ts';
import { SpeechSign } from '../../ui/speech-sign.tsx';
import { SpeechSound } from './speech-sound.ts';

/** The launcher is silent until the guest asks, since at a venue hundreds of phones would echo the loudspeakers. */
export function HostSpeaking({ connection }: { connection: EventConnection }): ReactElement {
  const [isSpeaking, setSpeaking] = useState(false);
  const [isOn, setOn] = useState(false);
  const sound = useRef<SpeechSound>(undefined);

  useEffect(
    () =>
      listenToSpeech(connection, {
        onSpeaking: setSpeaking,
        // The viewer, while it is open over the launcher, plays the speech itself.
        onPacket: (packet) => document.querySelector('#viewer-window[open]') || sound.current?.play(packet),
      }),
    [connection],
  );

  function turn(on: boolean): void {
    sound.current?.dispose();
    sound.current = on ? new SpeechSound(() => turn(false)) : undefined;
    setOn(on);
  }

  return (
    <SpeechSign isSpeaking={isSpeaking}>
      <button className="link" type="button" onClick={() => turn(!isOn)}>
        {t(isOn ? 'megaphone.soundOff' : 'megaphone.soundOn')}
      </button>
    </SpeechSign>
  );
}

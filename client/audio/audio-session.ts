/** Safari's, from 16.4. Without a type, Web Audio obeys the iPhone's silent switch, and the page is not told. */
interface AudioSession {
  type: 'auto' | 'playback' | 'play-and-record';
}

const uses = { speakers: false, microphone: false };

export function audioSession(): AudioSession | undefined {
  return (navigator as { audioSession?: AudioSession }).audioSession;
}

/** Call before the sound starts or the microphone is asked for, which a session of the type `playback` refuses. */
export function declareAudioUse(changes: Partial<typeof uses>): void {
  Object.assign(uses, changes);
  const session = audioSession();
  const type = uses.microphone ? 'play-and-record' : uses.speakers ? 'playback' : 'auto';
  if (session && session.type !== type) session.type = type;
}
